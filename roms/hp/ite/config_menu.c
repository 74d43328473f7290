#include "config_menu.h"

#include <string.h>

#include "console_board.h"
#include "form.h"
#include "ite.h"
#include "settings.h"

enum { USA, SWEDEN, AZERTY_MUTES, QWERTY_MUTES, AZERTY, QWERTY, GERMANY, SPAIN_MUTES, SPAIN, KANA };

static const char *const language_names[] = {
    "USASCII", "SVENSK/SUOMI", "FRANCAIS azM", "FRANCAIS qwM", "FRANCAIS az", "FRANCAIS qw",
    "DEUTSCH", "ESPANOL M",    "ESPANOL",      "KATAKANA",     NULL,
};
static const uint8_t layouts[] = {
    USASCII,       SWEDISH, FRENCH_AZERTY, FRENCH_QWERTY, FRENCH_AZERTY,
    FRENCH_QWERTY, GERMAN,  SPANISH,       SPANISH,       USASCII,
};
static const char *const off_on[] = {"OFF", "ON", NULL};
static const char *const no_yes[] = {"NO", "YES", NULL};

// What the menu shows, which takes effect only when it is saved.
static struct {
    uint8_t language;
    uint8_t return_definition[RETURN_LENGTH];
    uint8_t local_echo;
    uint8_t caps_lock;
    uint8_t eight_bits;
    uint8_t transmit_functions;
    uint8_t inhibit_wrap;
} edited;

static const FormField fields[] = {
    {"Language", 2, 16, 12, &edited.language, language_names},
    {"ReturnDef", 4, 16, RETURN_LENGTH, edited.return_definition},
    {"LocalEcho", 6, 16, 3, &edited.local_echo, off_on},
    {"CapsLock", 6, 40, 3, &edited.caps_lock, off_on},
    {"Ascii 8 Bit", 6, 64, 3, &edited.eight_bits, no_yes},
    {"XmitFnctn(A)", 8, 16, 3, &edited.transmit_functions, no_yes},
    {"InhEolWrp(C)", 8, 40, 3, &edited.inhibit_wrap, no_yes},
};

// The national characters take this from the parity, as in a terminal.
bool config_has_eight_bits(void) {
    return settings.parity == EIGHT_BITS;
}

void config_use_eight_bits(bool eight_bits) {
    settings.parity = eight_bits ? EIGHT_BITS : PARITY_ZEROS;
}

static void use_defaults(void) {
    static const uint8_t shipped[] = {
        [JUMPERS_US] = USA,         [JUMPERS_FRENCH] = QWERTY_MUTES, [JUMPERS_GERMAN] = GERMANY,
        [JUMPERS_SWEDISH] = SWEDEN, [JUMPERS_SPANISH] = SPAIN_MUTES, [JUMPERS_KANA] = KANA,
    };
    memset(&edited, 0, sizeof edited);
    edited.language = board_nationality() < COUNT(shipped) ? shipped[board_nationality()] : USA;
    memcpy(edited.return_definition, "\r ", RETURN_LENGTH);
}

static void apply(void) {
    uint8_t language = edited.language;
    console.language = language;
    console.katakana = language == KANA;
    console.typing_katakana = false;
    board_show_katakana(console.katakana);
    settings.language = layouts[language];
    settings.national = settings.language != USASCII;
    settings.plain_accents = language == AZERTY || language == QWERTY || language == SPAIN;

    memcpy(console.return_definition, edited.return_definition, RETURN_LENGTH);
    settings.local_echo = edited.local_echo;
    modes.caps_lock = edited.caps_lock;
    config_use_eight_bits(edited.eight_bits);
    settings.transmit_functions = edited.transmit_functions;
    settings.inhibit_wrap = edited.inhibit_wrap;
}

void config_reset(void) {
    use_defaults();
    apply();
}

static void save(void) {
    apply();
    form_close();
    ite_clear_labels();
}

static void cancel(void) {
    form_close();
    ite_show_configuration();
}

static const Label label_save = {"SAVE CFG", save};
static const Label label_defaults = {"DEFAULT", use_defaults};
static const Label label_cancel = {"config", cancel};

void config_menu_open(void) {
    static LabelSet labels = {
        &label_save,   &form_next, &form_previous, &label_defaults, [6] = &form_display_functions,
        &label_cancel,
    };
    edited.language = console.language;
    memcpy(edited.return_definition, console.return_definition, RETURN_LENGTH);
    edited.local_echo = settings.local_echo;
    edited.caps_lock = modes.caps_lock;
    edited.eight_bits = config_has_eight_bits();
    edited.transmit_functions = settings.transmit_functions;
    edited.inhibit_wrap = settings.inhibit_wrap;
    form_open(fields, COUNT(fields), labels);
    form_write(0, 29, "TERMINAL CONFIGURATION");
}
