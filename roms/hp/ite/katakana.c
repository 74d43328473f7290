#include "katakana.h"

enum { FIRST_KANA = 0xA1 };

// The key of each kana, in the order of their codes.
static const char caps[] = ">{}<?)#E$%^&*(Z_3e456tgh'bxdrpcqazwsui1,kfv2=-jn\\/m789ol.;`0y[]";

uint8_t katakana_key(uint8_t cap) {
    for (uint8_t index = 0; caps[index]; index++) {
        if (caps[index] == cap)
            return FIRST_KANA + index;
    }
    return cap;
}
