#include <stdio.h>
#include <stdlib.h>

// Reads a whole file, and puts two NULs after it, as flex and re2c want.
static char *slurp(const char *name, size_t *length)
{
    FILE *file = fopen(name, "rb");
    if (file == NULL || fseek(file, 0, SEEK_END) != 0)
        exit(1);
    *length = (size_t)ftell(file);
    rewind(file);
    char *text = calloc(*length + 2, 1);
    if (text == NULL || fread(text, 1, *length, file) != *length)
        exit(1);
    return text;
}
