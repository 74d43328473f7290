#include "key_tree.h"

#include <string.h>

#include "board.h"
#include "decoding.h"
#include "input.h"
#include "product.h"
#include "terminal.h"
#include "tones.h"
#include "user_keys.h"

enum { LONGEST_MESSAGE = LABEL_ROWS * COLUMNS };

static const uint8_t label_columns[FUNCTION_KEYS] = {0, 9, 18, 27, 45, 54, 63, 72};

bool labels_are_locked;
static uint8_t current;
static const char *notice;
static bool notice_is_error;

static struct {
    bool shown;
    uint8_t length;
    uint8_t codes[LONGEST_MESSAGE];
} message;

// The rows are redrawn only when they change.
static bool valid, redrawn;
static uint8_t drawn_stars;

void labels_reset(void) {
    labels_are_locked = false;
    notice_show(NULL);
    labels_show(MODES_LABELS);
}

void labels_invalidate(void) {
    valid = false;
    terminal_touch();
}

void labels_show(uint8_t set) {
    current = set;
    message.shown = false;
    labels_invalidate();
}

uint8_t labels_shown(void) {
    return current;
}

bool labels_are_behind_message(void) {
    return message.shown;
}

void notice_show(const char *text) {
    notice = text;
    notice_is_error = false;
    labels_invalidate();
}

void error_show(const char *text) {
    notice_show(text);
    notice_is_error = true;
    tones_bell();
}

void error_show_locked(void) {
    error_show(LOCKED_MESSAGE);
}

bool error_is_shown(void) {
    return notice_is_error;
}

void error_clear(void) {
    notice_show(NULL);
}

static bool is_branch(const char *text) {
    for (; *text; text++) {
        if (*text >= 'a')
            return true;
    }
    return false;
}

static const char *text_of(const Label *label) {
    return label->is_present && !label->is_present() ? NULL : label->text;
}

void labels_press(uint8_t index, bool keyboard_locked) {
    if (current == NO_LABELS)
        return;
    if (current == USER_KEY_LABELS) {
        if (!keyboard_locked && !keystroke.repeated)
            user_key_press(index + 1);
        return;
    }
    const Label *label = model_label_sets[current] + index;
    if (text_of(label) && (!keyboard_locked || is_branch(label->text)) &&
        (label->repeats || !keystroke.repeated))
        label->action(label->argument);
    terminal_touch();
}

static uint8_t stars(void) {
    uint8_t bits = 0;
    if (current >= USER_KEY_LABELS)
        return 0;
    const Label *label = model_label_sets[current] + FUNCTION_KEYS;
    for (uint8_t count = FUNCTION_KEYS; count; count--) {
        label--;
        bits = 2 * bits + (label->is_on && label->is_on(label->argument));
    }
    return bits;
}

static void draw_label(Cell *cell, const char *text, bool starred) {
    for (uint8_t row = 0; row < LABEL_ROWS; row++, cell += COLUMNS) {
        uint8_t length = 0;
        while (text[length] && text[length] != '\n')
            length++;
        cells_enhance(cell, WITH_COUNT(LABEL_ENHANCEMENT, LABEL_WIDTH));
        Cell *letter = cell + (uint8_t)(LABEL_WIDTH - length) / 2;
        for (; length; length--)
            cell_write(letter++, CHARACTER(*text++, LABEL_ENHANCEMENT));
        if (*text)
            text++;
    }
    if (starred)
        cell_write(cell - COLUMNS + LABEL_WIDTH - 1, CHARACTER('*', LABEL_ENHANCEMENT));
}

static void draw_user_label(Cell *cell, const Character *characters) {
    for (uint8_t row = 0; row < LABEL_ROWS; row++, cell += COLUMNS - LABEL_WIDTH) {
        for (uint8_t count = LABEL_WIDTH; count; count--) {
            Character character = *characters++;
            if (!(ENHANCEMENT(character) & ENHANCEMENTS))
                character |= CHARACTER(0, LABEL_ENHANCEMENT);
            cell_write(cell++, character);
        }
    }
}

static void draw_labels(uint8_t starred) {
    for (uint8_t index = 0; index < FUNCTION_KEYS; index++, starred >>= 1) {
        Cell *cell = LABEL_CELLS + label_columns[index];
        if (current == USER_KEY_LABELS) {
            draw_user_label(cell, user_keys[index + 1].label);
        } else {
            const char *text = text_of(model_label_sets[current] + index);
            draw_label(cell, text ? text : "", starred & 1);
        }
    }
}

static void draw_text(Cell *cell, const char *text) {
    while (*text)
        cell_write(cell++, *text++);
}

static void draw_message(void) {
    Character character;
    Cell *cell = LABEL_CELLS;
    decoder_begin(message.codes, message.length, AS_LABEL);
    while (decode(&character)) {
        if (GLYPH(character) != CR && GLYPH(character) != LF)
            cell_write(cell++, character);
    }
}

void labels_refresh(void) {
    uint8_t starred = stars();
    if ((valid && starred == drawn_stars) || (message.shown && decoder_remaining()))
        return;
    valid = redrawn = true;
    drawn_stars = starred;
    cells_blank(LABEL_CELLS, LABEL_ROWS * COLUMNS);
    if (notice) {
        draw_text(LABEL_CELLS, notice);
        if (notice_is_error)
            draw_text(LABEL_CELLS + COLUMNS, "Press RETURN to clear");
    } else if (message.shown) {
        draw_message();
    } else if (current != NO_LABELS) {
        draw_labels(starred);
    }
}

bool labels_have_gap(void) {
    return valid && !notice && !message.shown && current != NO_LABELS;
}

bool labels_were_redrawn(void) {
    bool was = redrawn;
    redrawn = false;
    return was;
}

static void show_message(void) {
    message.length = input->length;
    memmove(message.codes, input->payload, message.length);
    message.shown = true;
    labels_invalidate();
    if (model_traits.message_rings_bell)
        tones_bell();
}

// A menu needs its own labels.
static void choose(uint8_t set) {
    if (!menu_is_open())
        labels_show(set);
}

static void control(void) {
    const Parameter *parameter = sequence->parameters;
    for (uint8_t count = sequence->count; count; count--, parameter++) {
        char letter = parameter->letter;
        if (letter == '`') {
            choose(NO_LABELS);
        } else if (letter == 'a') {
            choose(MODES_LABELS);
        } else if (letter == 'b') {
            choose(USER_KEY_LABELS);
        } else if (letter == 'c') {
            labels_show(current);
        } else if (letter != 'l') {
            labels_are_locked = letter == 's';
        } else if (parameter->value <= LONGEST_MESSAGE) {
            input_collect(parameter->value, show_message);
        }
    }
}

const Family labels_control = {'j', "`abclrs", control};
