#include "decimal.h"

// By subtraction, since the Z80 cannot divide.
void decimal(uint8_t value, char digits[DECIMAL_DIGITS]) {
    digits[0] = digits[1] = '0';
    for (; value >= 100; value -= 100)
        digits[0]++;
    for (; value >= 10; value -= 10)
        digits[1]++;
    digits[2] = '0' + value;
}
