// re2c at its fastest: the NUL after each word saves it all checks of the length.
#include <stdbool.h>
#include <stddef.h>

bool peer_match(const char *text, size_t length) {
    const unsigned char *YYCURSOR = (const unsigned char *)text;
    const unsigned char *YYMARKER;
    const unsigned char *end = YYCURSOR + length;
    /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

        EXPRESSION { return YYCURSOR == end; }
        * { return false; }
    */
}
