// Layers come from an order of the nodes. An arc that leads back in the order is
// treated as if it led forward, which leaves no cycle. Each node then goes in the first
// layer after those of all its predecessors. The cost is about linear in nodes and arcs.

package layered

import "slices"

// nodeOrders returns some orders of the nodes in which most arcs lead forward.
// Depth first suits the nested loops of a Thompson NFA; breadth first keeps a
// well-connected DFA from being strung out in one line.
func nodeOrders(n int, starts []int, arcs []Arc) [][]int {
	next, previous := make([][]int, n), make([][]int, n)
	for _, arc := range arcs {
		next[arc.From] = append(next[arc.From], arc.To)
		previous[arc.To] = append(previous[arc.To], arc.From)
	}
	roots := slices.Clone(starts)
	for v := range n {
		roots = append(roots, v)
	}
	deep := depthFirst(roots, next)
	wide := breadthFirst(roots, next)
	component := components(deep, previous)
	slices.SortStableFunc(wide, func(u, v int) int { return component[u] - component[v] })
	for _, targets := range next {
		slices.Reverse(targets)
	}
	orders := [][]int{deep, wide, depthFirst(roots, next)}
	if len(starts) > 0 {
		for _, order := range orders {
			copy(order[1:], order[:slices.Index(order, starts[0])])
			order[0] = starts[0]
		}
	}
	return orders
}

// depthFirst returns the nodes in reverse postorder.
func depthFirst(roots []int, next [][]int) []int {
	var order []int
	seen := make([]bool, len(next))
	var visit func(nodes []int)
	visit = func(nodes []int) {
		for _, v := range nodes {
			if !seen[v] {
				seen[v] = true
				visit(next[v])
				order = append(order, v)
			}
		}
	}
	visit(roots)
	slices.Reverse(order)
	return order
}

// breadthFirst returns the nodes in the order in which a search from each root
// in turn finds them.
func breadthFirst(roots []int, next [][]int) []int {
	var order []int
	seen := make([]bool, len(next))
	find := func(v int) {
		if !seen[v] {
			seen[v] = true
			order = append(order, v)
		}
	}
	for _, root := range roots {
		done := len(order)
		find(root)
		for done < len(order) {
			for _, v := range next[order[done]] {
				find(v)
			}
			done++
		}
	}
	return order
}

// components numbers the strongly connected components in topological order,
// by Kosaraju's method.
func components(reversePostorder []int, previous [][]int) []int {
	component := make([]int, len(previous))
	var claim func(v, number int)
	claim = func(v, number int) {
		if component[v] == 0 {
			component[v] = number
			for _, u := range previous[v] {
				claim(u, number)
			}
		}
	}
	for i, v := range reversePostorder {
		claim(v, i+1)
	}
	return component
}

// assignLayers returns a layer for each node such that every link leads right
// and no layer is empty. The order must be topological.
func assignLayers(order []int, links []Link) []int {
	left, right := make([][]int, len(order)), make([][]int, len(order))
	for _, l := range links {
		right[l.Left()] = append(right[l.Left()], l.Right())
		left[l.Right()] = append(left[l.Right()], l.Left())
	}
	layer := make([]int, len(order))
	for _, v := range order {
		for _, u := range left[v] {
			layer[v] = max(layer[v], layer[u]+1)
		}
	}
	// A node with more links on its right shortens them by moving up to them.
	// The nodes of a longest path cannot move, so every layer keeps one.
	for _, v := range slices.Backward(order) {
		if v != order[0] && len(right[v]) > len(left[v]) {
			layer[v] = len(order)
			for _, w := range right[v] {
				layer[v] = min(layer[v], layer[w]-1)
			}
		}
	}
	return layer
}
