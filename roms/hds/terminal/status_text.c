#include "status_text.h"

#include "cursor_pad.h"
#include "diagnostics.h"
#include "rendition.h"
#include "routing.h"
#include "state.h"
#include "stored_text.h"

char status_text[WIDE];
uint8_t alert_key;

static char *next;

// Copies of what belongs to the device that is being described.
static uint8_t device;
static Route its_route;
static Window its_window;
static AttributeList its_list;
static LineSettings its_line;

void three_digits(uint8_t value, char *digits) {
    char hundreds = '0', tens = '0';
    for (; value >= 100; value -= 100)
        hundreds++;
    for (; value >= 10; value -= 10)
        tens++;
    *digits++ = hundreds;
    *digits++ = tens;
    *digits = '0' + value;
}

// Columns count from 1, as the manual's do.
static void at(uint8_t column) {
    next = status_text + (uint8_t)(column - 1);
}

static void put(char character) {
    *next++ = character;
}

static void text(const char *string) {
    while (*string)
        put(*string++);
}

static void digit(uint8_t value) {
    put('0' + value);
}

static void number(uint8_t value) {
    three_digits(value, next);
    next += 3;
}

// Two rows or columns, counted from 0.
static void pair(uint8_t first, uint8_t second) {
    number(first + 1);
    put(';');
    number(second + 1);
}

// One of the words that | separates, and a space.
static void word(uint8_t index, const char *words) {
    for (; index; words++)
        if (*words == '|')
            index--;
    while (*words && *words != '|')
        put(*words++);
    next++;
}

static void position(const Spot *where) {
    pair(where->row - its_window.top, where->column - its_window.left);
}

static void edges(void) {
    pair(its_window.top, its_window.bottom);
    put(';');
    pair(its_window.left, its_window.right);
}

// A list is written with a semicolon after each item, and ends in place of the last.
static void end_list(bool is_empty, char final) {
    if (is_empty)
        put('0');
    else
        next--;
    put(final);
}

static void attributes(uint8_t bits, char final) {
    for (uint8_t index = 0; index < ATTRIBUTES; index++) {
        if (!(bits & attribute_bits[index]))
            continue;
        if (attribute_bits[index] == PROTECTED)
            text("99");
        else
            digit(attribute_numbers[index]);
        put(';');
    }
    end_list(!bits, final);
}

static void user_line(void) {
    word(device, "L1|L2|L3|KB");
    word(its_line.framing.baud,
         "  50|  75| 110| 135| 150| 300| 600|1200|1800|2000|2400|3600|4800|7200|9600");
    word(config.full_duplex, "HDX|FDX");
    word(its_line.framing.two_stop_bits, "1S|2S");
    word(its_line.framing.parity, "NO|EV|OD|MK|SP");
    word(config.local, "REM|LOC");
    word(config.block, "CHR|BLK");
    word(config.caps_lock, "U/L|CAP");
    position(&its_window.cursor);
    at(40);
    word(set_in_use(device), its_list.overstrikes ? "OAS|OC1|OC2|APL" : "ASC|CH1|CH2|CH3");
    edges();
    at(60);
    word(config.ansi, "V52|ANS");
    text("S C V ");
    word(its_list.text_wraps && its_list.cursor_wraps, "a|A");
    word(pad_only_executes(), "CT|CE");
    word(has_extra_pages(), "B33333|A33333");
    word(its_list.inserts, "INS/OFF|INS/ON");
}

static void programmer_line(void) {
    static const char set_names[] = "B012";
    put("123K"[device]);
    digit(config.keyboard_line + 1);
    at(5);
    put(set_names[config.sets.normal]);
    put(its_list.uses_alternate_set ? '>' : '<');
    put(set_names[config.sets.alternate]);
    at(9);
    digit(its_route.list + 1);
    put('-');
    attributes(its_list.attributes, 'm');
    at(25);
    digit(its_route.window + 1);
    put('-');
    edges();
    text("w  ");
    pair(its_window.region_top - its_window.top, its_window.region_bottom - its_window.top);
    text("r ");
    position(&its_window.start_mark);
    text("?  ");
    for (uint8_t destination = 0; destination < DEVICES; destination++) {
        if (its_route.network & network_bits[destination]) {
            put("1239"[destination]);
            put(';');
        }
    }
    end_list(!its_route.network, 't');
    at(73);
    position(&its_window.cursor);
    put('H');
    at(85);
    number(config.transmit_delay);
    at(90);
    number(config.background_row + 1);
    at(95);
    digit(board_pages());
    at(98);
    attributes(config.clear.used, ':');
    attributes(config.clear.attributes, ';');
    number(config.clear.code);
    text("!r");
}

static void modes_line(void) {
    static const bool *const flags[] = {
        &its_line.sends_xoff, &its_line.needs_cts,
        // b
        &its_list.form_tabs, &its_list.never_scrolls, &its_list.overwrites_protected,
        &its_list.keeps_attributes, &config.marks_protected,
        // c
        &its_window.region_relative, &config.application_keypad, &config.application_pad,
        &config.identifies_as_avt,
        // d
        &its_list.transparent, &its_line.checks_parity, &config.form_feed_indexes,
        // f
        &its_list.text_wraps, &its_list.cursor_wraps, &its_list.new_line, &its_list.auto_tabs,
        &config.bell, &its_list.inserts,
        // g
        &its_list.overstrikes, &config.underscore_is_text, &its_list.erases_protected,
        // h
        &its_list.sends_protected, &config.trims_spaces, &config.omits_underlines,
        &config.feeds_before_print,
        // i
        &its_window.sends_to_cursor, &its_window.sends_from_mark, &config.wide,
        &config.alerts_on_request};
    const bool *const *flag = flags;
    word(device, "L1|L2|L3|KB");
    for (const char *form =
             " a-##  b-##### c-#### d-### e-    f-###### g-##  # h-####   i-####  j-";
         *form; form++)
        put(*form == '#' ? '0' + **flag++ : *form);
    number(config.screen_top + 1);
    at(35);
    number(its_list.escape);
    at(52);
    word(its_list.editing_extent, "00|01|10|11");
    at(62);
    digit(its_window.transmit_extent);
    at(71);
    digit(config.pages);
}

static void tabs_line(void) {
    char units = '0';
    at(1);
    for (const bool *stop = config.tabs; stop != config.tabs + WIDE; stop++) {
        units = units == '9' ? '0' : units + 1;
        put(*stop ? '.' : units);
    }
}

static void message_character(uint8_t code) {
    if (code == NONE)
        text("***");
    else
        number(code);
}

static void message_line(void) {
    for (uint8_t which = 0; which < MESSAGE_CHARACTERS; which++) {
        word(which, "SOM|FKD|CPM|DLY|EOF|EOL|EOM");
        next[-1] = '=';
        message_character(config.message[which][0]);
        if (which >= END_OF_FIELD) {
            put(';');
            message_character(config.message[which][1]);
        }
        next++;
    }
}

static void alert_line(void) {
    if (config.keyboard_locked)
        text("LOCK");
    at(7);
    if (test_was_requested && !test_faults)
        text("NO ERROR");
    for (uint8_t faults = test_faults, code = 1; faults; faults >>= 1, code++)
        if (faults & 1)
            digit(code);
    if (alert_key != NONE) {
        uint16_t room = stored_room();
        at(16);
        text("K:");
        number(key_number(alert_key));
        text(" BLK:");
        number(room >> 8);
        put(',');
        number(room);
        text(" CHAR");
    }
    at(40);
    for (uint8_t byte, offset = 0; (byte = stored_byte(ALERT, offset)) != NONE; offset++)
        put(byte);
}

void status_compose(uint8_t described, uint8_t kind) {
    static const Command writers[STATUS_KINDS] = {user_line, programmer_line, modes_line,
                                                  tabs_line, message_line,    alert_line};
    device = described;
    its_route = config.routes[device];
    its_window = *window_of(device);
    its_list = *list_of(device);
    its_line = config.lines[device == KEYBOARD ? config.keyboard_line : device];
    memset(status_text, ' ', sizeof status_text);
    at(2);
    writers[kind]();
}
