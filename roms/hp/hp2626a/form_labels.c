// The labels for designing a form: enhancements, character sets, fields and lines.

#include "enhancements.h"
#include "label_tree.h"
#include "sketch.h"
#include "windows.h"
#include "workspace.h"

enum { ERASE_MODE, INVERSE_BACKGROUND };

static bool *option_of(uint8_t which) {
    return which == ERASE_MODE ? &sketch_erases : &windows_are_inverse;
}

static bool option_is_on(uint8_t which) {
    return *option_of(which);
}

static void toggle_option(uint8_t which) {
    bool *option = option_of(which);
    *option = !*option;
}

// Enhancements, sets and fields

static uint8_t chosen_enhancement;

void form_labels_reset(void) {
    chosen_enhancement = 0;
}

static uint8_t *enhancement_in_hand(void) {
    return labels_shown() == LINE_TYPE_LABELS ? &sketch_enhancement : &chosen_enhancement;
}

static bool enhancement_is_chosen(uint8_t bit) {
    return *enhancement_in_hand() & bit;
}

static void toggle_enhancement(uint8_t bit) {
    *enhancement_in_hand() ^= bit;
}

static void set_enhancement(uint8_t unused) {
    (void)unused;
    if (menu_allows_typing())
        enhancement_start(chosen_enhancement);
    chosen_enhancement = 0;
}

#define VIDEO(text, bit)                                                                           \
    { text "\nVIDEO", toggle_enhancement, bit, enhancement_is_chosen }
#define THREE_VIDEOS VIDEO("INVERSE", INVERSE), VIDEO("BLINK", BLINK), VIDEO("UNDRLINE", UNDERLINE)
#define ENHANCEMENT_KEYS                                                                           \
    {"SET\nENHNCMNT", set_enhancement}, VIDEO("SECURITY", SECURITY), THREE_VIDEOS

const Label video_labels[FUNCTION_KEYS] = {
    TO_FIELDS,
    BRANCH("modify\nchar set", SET_LABELS),
    ENHANCEMENT_KEYS,
    {"BACKGRND\nINVERSE", toggle_option, INVERSE_BACKGROUND, option_is_on},
};

static bool set_is_in_use(uint8_t set) {
    return set == (display.shifted ? term->alternate_set : 0);
}

static void change_set(uint8_t set) {
    display.shifted = set != 0;
    if (set)
        term->alternate_set = set;
}

#define SET(text, set)                                                                             \
    { "CHANGE\n" text, change_set, set, set_is_in_use }
#define SET_KEYS SET("TO BASE", 0), SET("TO A", 1), SET("TO B", 2), SET("TO C", 3)

const Label set_labels[FUNCTION_KEYS] = {TO_VIDEO, TO_FIELDS, BLANK, BLANK, SET_KEYS};

const Label field_labels[FUNCTION_KEYS] = {
    TO_VIDEO,
    TYPES("START\nUNPROTCT", '['),
    TYPES("START\nXMIT FLD", '{'),
    TYPES("STOP\nFIELD", ']'),
    TYPES("ALPHA\nNUMERIC", '8'),
    TYPES("ALPHA\nONLY", '6'),
    TYPES("NUMERIC\nONLY", '7'),
    SWITCH("FORMAT\nMODE", FORMAT_MODE),
};

// Forms design

#define TO_DRAWING BRANCH("draw\nlines", DRAW_LABELS)

const Label sketch_labels[FUNCTION_KEYS] = {
    TO_DRAWING,
    BRANCH("define\nlines", LINE_TYPE_LABELS),
    {"MARGIN\nFRAME", sketch_draw, MARGIN_FRAME},
    {"FRAME\nDATA", sketch_draw, DATA_FRAME},
    MARGIN_KEYS,
    {"TOP\nMARGIN", sketch_remember, TOP_MARGIN},
    {"BOTTOM\nMARGIN", sketch_remember, BOTTOM_MARGIN},
};

const Label draw_labels[FUNCTION_KEYS] = {
    TO_SKETCH,
    {"ERASE\nMODE", toggle_option, ERASE_MODE, option_is_on},
    {"FROM\nCURSOR", sketch_remember, FROM_CURSOR},
    {"TO\nCURSOR", sketch_draw, TO_CURSOR},
    {"HORIZNTL\nLINE", sketch_draw, ACROSS},
    {"VERTICAL\nLINE", sketch_draw, DOWNWARDS},
    {"HORIZNTL\nSEGMENT", sketch_draw, SEGMENT_ACROSS},
    {"VERTICAL\nSEGMENT", sketch_draw, SEGMENT_DOWNWARDS},
};

static bool is_line_type(uint8_t type) {
    return sketch_line_type == type;
}

static void choose_line_type(uint8_t type) {
    sketch_line_type = type;
}

#define LINE_TYPE(text, type)                                                                      \
    { text "\nLINE", choose_line_type, type, is_line_type }

const Label line_type_labels[FUNCTION_KEYS] = {
    TO_DRAWING,
    LINE_TYPE("SINGLE", THIN_LINE),
    LINE_TYPE("DOUBLE", DOUBLE_LINE),
    LINE_TYPE("BOLD", BOLD_LINE),
    THREE_VIDEOS,
};

// Within the user keys' menu

#define TO_USER_KEY_MENU BRANCH("define\nkeys", USER_KEY_MENU_LABELS)

const Label user_key_video_labels[FUNCTION_KEYS] = {
    TO_USER_KEY_MENU, BRANCH("modify\nchar set", USER_KEY_SET_LABELS), ENHANCEMENT_KEYS};

const Label user_key_set_labels[FUNCTION_KEYS] = {
    TO_USER_KEY_MENU, BRANCH("enhance\nvideo", USER_KEY_VIDEO_LABELS), BLANK, BLANK, SET_KEYS};
