#include "decimal.h"

// By subtraction, since the Z80 cannot divide.
void decimal(uint8_t value, char digits[DECIMAL_DIGITS]) {
    char digit = '0';
    for (; value >= 100; value -= 100)
        digit++;
    *digits++ = digit;
    for (digit = '0'; value >= 10; value -= 10)
        digit++;
    *digits++ = digit;
    *digits = '0' + value;
}
