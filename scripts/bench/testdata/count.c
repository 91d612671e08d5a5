// Prints how many tokens a file has, and the sums of their kinds and lengths.
#include "scanner.c"
#include "slurp.h"

int main(int argc, char **argv)
{
    size_t length, count = 0, kinds = 0, bytes = 0;
    const char *text = slurp(argv[argc - 1], &length);
    scanner s;
    token t;
    for (scanner_init(&s, text, length); scanner_next(&s, &t) > SCANNER_END; count++) {
        kinds += (size_t)t.kind;
        bytes += t.length;
    }
    printf("%zu %zu %zu\n", count, kinds, bytes);
    return t.kind != SCANNER_END;
}
