// NVM holds two records, since the messages are saved as soon as they are programmed and the
// configuration only on request. Neither holds an address, so they outlive a rebuilt firmware.
#include "nvm.h"

#include "cursor_pad.h"
#include "routing.h"
#include "state.h"
#include "stored_text.h"

// Count this up, and convert the older records, whenever Configuration or Messages changes.
enum { LAYOUT = 1 };
_Static_assert(sizeof(Configuration) == 405 && sizeof(Messages) == 102, "the layout has changed");

typedef struct {
    uint8_t layout;
    uint16_t checksum;
} Header;

typedef struct {
    uint16_t offset;
    void *data;
    uint16_t size;
} Record;

enum { MESSAGES_AT = 0, CONFIGURATION_AT = 0x80 };
static const Record configuration_record = {CONFIGURATION_AT, &config, sizeof config};
static const Record messages_record = {MESSAGES_AT, &messages, sizeof messages};

// The record's data follows it.
static Header *header_of(const Record *record) {
    return (Header *)(NVM + record->offset);
}

static uint16_t checksum_of(const Record *record) {
    return checksum(header_of(record) + 1, record->size);
}

static void save(const Record *record) {
    memmove(header_of(record) + 1, record->data, record->size);
    header_of(record)->layout = LAYOUT;
    header_of(record)->checksum = checksum_of(record);
}

static bool is_good(const Record *record) {
    return header_of(record)->layout == LAYOUT &&
           header_of(record)->checksum == checksum_of(record);
}

static bool load(const Record *record) {
    memmove(record->data, header_of(record) + 1, record->size);
    return is_good(record);
}

void nvm_save_configuration(void) {
    state_store();
    save(&configuration_record);
}

void nvm_save_messages(void) {
    save(&messages_record);
}

// The manual's appendix G.
static void restore_configuration(void) {
    static const AttributeList factory_list = {.escape = ESC,
                                               .editing_extent = EDIT_LINE,
                                               .sends_protected = true,
                                               .erases_protected = true};
    static const LineSettings factory_lines[LINES] = {
        {{BAUD_9600, NO_PARITY, true}, .sends_xoff = true, .heeds_xoff = true},
        {{BAUD_300, NO_PARITY, true}, .needs_cts = true, .heeds_xoff = true},
        {{BAUD_300, NO_PARITY, true}, .needs_cts = true, .heeds_xoff = true},
    };
    memset(&config, 0, sizeof config);
    for (AttributeList *each = config.lists; each != config.lists + ATTRIBUTE_LISTS; each++)
        *each = factory_list;
    for (Window *each = config.windows; each != config.windows + WINDOWS; each++) {
        each->bottom = each->region_bottom = SCREEN_ROWS - 1;
        each->right = NARROW - 1;
    }
    for (uint8_t line = 0; line < LINES; line++)
        config.routes[line].network = TO_DISPLAY;
    config.routes[KEYBOARD].network = 1 << LINE_1;
    memcpy(config.lines, factory_lines, sizeof config.lines);

    memset(config.message, NONE, sizeof config.message);
    config.message[FUNCTION_KEY_ID][0] = FS;
    config.message[END_OF_FIELD][0] = ETB;
    config.message[END_OF_LINE][0] = config.message[END_OF_MESSAGE][0] = CR;
    pad_preset(true);
    for (uint8_t column = 8; column < WIDE; column += 8)
        config.tabs[column] = true;
    config.clear.used = ALL_ATTRIBUTES;
    config.clear.code = ' ';
    config.pages = MOST_PAGES;
    config.background_row = NONE;
    config.full_duplex = config.bell = config.trims_spaces = config.feeds_before_print = true;
    config.block_cursor = config.underscore_is_text = config.form_feed_indexes = config.ansi = true;
    save(&configuration_record);
}

static void restore_messages(void) {
    memset(&messages, 0, sizeof messages);
    nvm_save_messages();
}

void nvm_restore_factory(void) {
    restore_configuration();
    restore_messages();
}

bool nvm_load(void) {
    bool has_configuration = load(&configuration_record), has_messages = load(&messages_record);
    if (!has_configuration)
        restore_configuration();
    if (!has_messages)
        restore_messages();
    return has_configuration && has_messages;
}

bool nvm_is_good(void) {
    return is_good(&configuration_record) && is_good(&messages_record);
}

uint16_t nvm_used(void) {
    return CONFIGURATION_AT + sizeof(Header) + sizeof config;
}
