package kernel

import (
	"encoding/json"

	"falisp/lisp/session"
)

// These are the contents of messages, as the Jupyter messaging protocol has them.
type (
	empty struct{}

	executeRequest struct {
		Code            string            `json:"code"`
		Silent          bool              `json:"silent"`
		StoreHistory    bool              `json:"store_history"`
		UserExpressions map[string]string `json:"user_expressions"`
		AllowStdin      bool              `json:"allow_stdin"`
		StopOnError     bool              `json:"stop_on_error"`
	}
	executeReply struct {
		Status          string                `json:"status"`
		Count           int                   `json:"execution_count"`
		Payload         []payload             `json:"payload"`
		UserExpressions map[string]expression `json:"user_expressions"`
		*session.Failure
	}
	payload struct {
		Source  string `json:"source"`
		Text    string `json:"text"`
		Replace bool   `json:"replace"`
	}
	expression struct {
		Status string `json:"status"`
		*displayData
		*session.Failure
	}
	executeInput struct {
		Code  string `json:"code"`
		Count int    `json:"execution_count"`
	}
	displayData struct {
		Data     session.Bundle `json:"data"`
		Metadata empty          `json:"metadata"`
	}
	executeResult struct {
		displayData
		Count int `json:"execution_count"`
	}
	stream struct {
		Name string `json:"name"`
		Text string `json:"text"`
	}
	status struct {
		State string `json:"execution_state"`
	}

	// A cursor counts code points.
	codeRequest struct {
		Code   string `json:"code"`
		Cursor int    `json:"cursor_pos"`
	}
	completeReply struct {
		Status   string   `json:"status"`
		Matches  []string `json:"matches"`
		Start    int      `json:"cursor_start"`
		End      int      `json:"cursor_end"`
		Metadata empty    `json:"metadata"`
	}
	inspectReply struct {
		Status string `json:"status"`
		Found  bool   `json:"found"`
		displayData
	}
	isCompleteReply struct {
		Status string  `json:"status"`
		Indent *string `json:"indent,omitempty"`
	}

	historyRequest struct {
		Output  bool   `json:"output"`
		Access  string `json:"hist_access_type"`
		Session int    `json:"session"`
		Start   int    `json:"start"`
		Stop    int    `json:"stop"`
		N       int    `json:"n"`
		Pattern string `json:"pattern"`
		Unique  bool   `json:"unique"`
	}
	historyReply struct {
		Status  string               `json:"status"`
		History [][3]json.RawMessage `json:"history"`
	}

	kernelInfoReply struct {
		Status                string               `json:"status"`
		ProtocolVersion       string               `json:"protocol_version"`
		Implementation        string               `json:"implementation"`
		ImplementationVersion string               `json:"implementation_version"`
		Language              session.LanguageInfo `json:"language_info"`
		Banner                string               `json:"banner"`
		HelpLinks             []empty              `json:"help_links"`
	}
	commInfoReply struct {
		Status string `json:"status"`
		Comms  empty  `json:"comms"`
	}
	comm struct {
		ID   string `json:"comm_id"`
		Data empty  `json:"data"`
	}
	shutdown struct {
		Status  string `json:"status"`
		Restart bool   `json:"restart"`
	}
	plainReply struct {
		Status string `json:"status"`
		*session.Failure
	}

	inputRequest struct {
		Prompt   string `json:"prompt"`
		Password bool   `json:"password"`
	}
	inputReply struct {
		Value string `json:"value"`
	}
)

// The statuses of replies.
const (
	statusOK      = "ok"
	statusError   = "error"
	statusAborted = "aborted"
)
