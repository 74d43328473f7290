#include "menu.h"

#include "board.h"
#include "cursor.h"
#include "forms.h"
#include "key_tree.h"
#include "workspace.h"

enum { WORD_WIDTH = 4 };

const Menu *shown_menu;
static uint8_t *shown_record;
static uint8_t labels_before;

void menu_reset(void) {
    shown_menu = NULL;
}

static bool belongs(const Field *field, const uint8_t *record) {
    return !field->variants || (field->variants >> *record & 1);
}

// The fields of the open menu, from `field` on, with captions left out. Null after the last.
static const Field *next_field(const Field *field) {
    for (; field->row != END_OF_FIELDS; field++) {
        if (field->kind && belongs(field, shown_record))
            return field;
    }
    return NULL;
}

#define FOR_EACH_FIELD(field)                                                                      \
    for (const Field *field = shown_menu->fields; (field = next_field(field)) != NULL; field++)

static const char *name_at(const char *names, uint8_t index) {
    while (index) {
        if (*names++ == '|')
            index--;
    }
    return names;
}

static bool is_end_of_name(char letter) {
    return !letter || letter == '|';
}

static bool allows(const Kind *kind, uint16_t value) {
    if (value < kind->lowest || value > kind->highest)
        return false;
    return kind->notation != CHOICE || !is_end_of_name(*name_at(kind->names, value - kind->lowest));
}

static bool is_word(const Kind *kind) {
    return kind->notation == NUMBER && kind->width == WORD_WIDTH;
}

static uint16_t value_of(const Field *field) {
    const uint8_t *value = shown_record + field->offset;
    return is_word(field->kind) ? *(const uint16_t *)value : *value;
}

static bool set_value(const Field *field, uint8_t *record, uint16_t value) {
    if (!allows(field->kind, value))
        return false;
    record += field->offset;
    if (is_word(field->kind))
        *(uint16_t *)record = value;
    else
        *record = value;
    return true;
}

bool menu_assign(const Menu *menu, uint8_t *record, uint8_t group, const Parameter *parameter) {
    for (const Field *field = menu->fields; field->row != END_OF_FIELDS; field++) {
        if (field->letter == parameter->letter && field->group == group && belongs(field, record))
            return parameter->sign != '-' &&
                   set_value(field, record, parameter->value + field->kind->bias);
    }
    return false;
}

// Returns the column after the name.
static uint8_t write_name(Line *line, uint8_t column, const char *name) {
    while (!is_end_of_name(*name))
        line_write(line, column++, *name++);
    return column;
}

void menu_write(Line *line, uint8_t column, const char *text) {
    write_name(line, column, text);
}

void menu_mark_field(Line *line, uint8_t column, uint8_t width, uint8_t check) {
    line_set_marks(line, column, line_marks(line, column) | UNPROTECTED | check);
    column += width;
    line_set_marks(line, column, line_marks(line, column) | FIELD_END);
}

uint8_t menu_write_number(Line *line, uint8_t column, uint16_t value) {
    if (value >= 10)
        column = menu_write_number(line, column, value / 10);
    line_write(line, column, '0' + value % 10);
    return column + 1;
}

static Line *line_of(const Field *field) {
    return line_after(display.first, field->row);
}

static void draw_value(const Field *field) {
    Line *line = line_of(field);
    const Kind *kind = field->kind;
    uint8_t column = field->column;
    uint16_t value = value_of(field);
    if (kind->notation == CODE)
        line_write(line, column++, value);
    else if (kind->notation == NUMBER)
        column = menu_write_number(line, column, value);
    else if (allows(kind, value))
        column = write_name(line, column, name_at(kind->names, value - kind->lowest));
    while (column < field->column + kind->width)
        line_write(line, column++, ' ');
}

static uint8_t length_of(const char *name) {
    uint8_t length = 0;
    while (!is_end_of_name(name[length]))
        length++;
    return length;
}

static void draw_field(const Field *field) {
    Line *line = line_of(field);
    const Kind *kind = field->kind;
    uint8_t column = field->column;
    if (field->caption)
        write_name(line, column - 1 - length_of(field->caption), field->caption);
    if (!kind)
        return;
    draw_value(field);
    line_enhance(line, column + kind->width, 0);
    line_enhance(line, column, kind->notation == CHOICE ? INVERSE | UNDERLINE : INVERSE);
    menu_mark_field(line, column, kind->width, kind->notation == NUMBER ? NUMERIC : 0);
}

static void draw_title(void) {
    const char *title = name_at(shown_menu->title, shown_menu->variants ? *shown_record : 0);
    uint8_t column = (uint8_t)(COLUMNS - length_of(title)) / 2;
    column = write_name(display.first, column, title);
    if (shown_menu->number)
        line_write(display.first, write_name(display.first, column, " #"), shown_menu->number);
}

static void draw(void) {
    display_unlock();
    display_roll_to(0);
    display.showing_functions = display.shifted = workspace->keyboard_locked = false;
    display.insertion = REPLACING;
    Line *line = display.first;
    for (uint8_t count = SCREEN_ROWS; count; count--, line = line->next)
        line_clear(line);
    if (shown_menu->title)
        draw_title();
    for (const Field *field = shown_menu->fields; field->row != END_OF_FIELDS; field++) {
        if (belongs(field, shown_record))
            draw_field(field);
    }
    interpreter_run(&shown_menu->draw);
    forms_format_on();
}

void menu_show(const Menu *menu, uint8_t *record) {
    uint8_t selected = selected_workspace;
    if (!shown_menu)
        labels_before = labels_shown();
    shown_menu = menu;
    shown_record = record;
    workspace_select(MENU_WORKSPACE);
    const TerminalConfig *behind = workspaces[cursor_workspace].term;
    term->auto_line_feed = behind->auto_line_feed;
    term->eight_bits = behind->eight_bits;
    workspace_follow_config();
    draw();
    labels_show(menu->labels);
    workspace_select(selected);
}

void menu_close(void) {
    if (!shown_menu)
        return;
    uint8_t selected = selected_workspace;
    workspace_select(MENU_WORKSPACE);
    interpreter_run(&shown_menu->on_close);
    shown_menu = NULL;
    labels_show(labels_before);
    workspace_select(selected == MENU_WORKSPACE ? cursor_workspace : selected);
}

static const Field *choice_at_cursor(void) {
    FOR_EACH_FIELD(field) {
        if (field->row == display.row && field->kind->notation == CHOICE &&
            (uint8_t)(display.column - field->column) < field->kind->width)
            return field;
    }
    return NULL;
}

bool menu_allows_typing(void) {
    return selected_workspace != MENU_WORKSPACE || (forms_enter_field() && !choice_at_cursor());
}

void menu_choose(uint8_t forwards) {
    const Field *field = choice_at_cursor();
    if (!field)
        return;
    uint8_t value = value_of(field);
    do
        value += forwards ? 1 : -1;
    while (!set_value(field, shown_record, value));
    draw_value(field);
}

// Too high for any field, unless it is digits with nothing but blanks around them.
static uint16_t typed_number(const Cell *cell, uint8_t width) {
    uint16_t value = 0;
    bool ended = false;
    for (; width; width--) {
        uint8_t digit = GLYPH(cell_read(cell++));
        if (digit == ' ')
            ended = value != 0;
        else if (ended || digit < '0' || digit > '9')
            return UINT16_MAX;
        else
            value = value * 10 + (uint8_t)(digit - '0');
    }
    return value;
}

static void point_at(const Field *field) {
    display_go_to_row(field->row);
    display.column = field->column;
}

bool menu_read(void) {
    FOR_EACH_FIELD(field) {
        const Kind *kind = field->kind;
        const Cell *cell = line_of(field)->cells + field->column;
        uint16_t value = value_of(field);
        if (kind->notation != CHOICE)
            value =
                kind->notation == CODE ? GLYPH(cell_read(cell)) : typed_number(cell, kind->width);
        if (!set_value(field, shown_record, value)) {
            point_at(field);
            return false;
        }
    }
    return true;
}

void menu_blame(const void *value) {
    if (selected_workspace != MENU_WORKSPACE || !shown_menu)
        return;
    FOR_EACH_FIELD(field) {
        if (shown_record + field->offset == value)
            point_at(field);
    }
}
