// Lines of cells in main memory, and their copies in the text memory, which holds one screen.
//
// A cell is a Character, with any field that begins there in its top four bits.

#include <string.h>

#include "board.h"
#include "console_board.h"
#include "io_9816.h"

enum { ROWS = SCREEN_ROWS + LABEL_ROWS, LINE_COUNT = FIRST_MODEL_LINE + MODEL_LINES };
enum { SIXTY_HERTZ = 0x01, CURSOR_ADDRESS = 14, GRAPHICS_BYTES = 0x4000 };

#define BLANK ((Cell)' ')
#define CHARACTER_BITS 0x0FFFu
#define FIELD_BEGINS 0x8000u
#define FIELD_UNDERLINE 0x4000u
#define FIELD_INVERSE 0x2000u
#define FIELD_BITS (FIELD_BEGINS | FIELD_UNDERLINE | FIELD_INVERSE)
// The cell holds the beginning of a field, but no character yet.
#define VACANT 0x1000u

// The high byte of a word of text memory.
#define SHOW_INVERSE 0x0100u
#define SHOW_UNDERLINE 0x0400u
#define SHOW_KATAKANA 0x8000u

// A power of two for a stride lets a cell's address give its line.
enum { STRIDE = 128 };
static Cell cells[LINE_COUNT][STRIDE];
static bool changed[LINE_COUNT];

static const Line *shown[ROWS];
static uint16_t character_set;

static bool *change_flag(const Cell *cell) {
    return &changed[(uint16_t)((const char *)cell - (const char *)cells) / sizeof cells[0]];
}

Cell *board_cells(uint8_t index) {
    return cells[index];
}

Character cell_read(const Cell *cell) {
    return *cell & CHARACTER_BITS;
}

void cell_write(Cell *cell, Character character) {
    *cell = (*cell & FIELD_BITS) | character;
    *change_flag(cell) = true;
}

void cells_blank(uint8_t count, Cell *first) {
    *change_flag(first) = true;
    while (count--)
        *first++ = BLANK;
}

void cells_move(Cell *to, const Cell *from, uint8_t count) {
    memmove(to, from, count * sizeof *to);
    *change_flag(to) = true;
}

void line_begin_field(Line *line, uint8_t column, uint8_t enhancement) {
    Cell *cell = line->cells + column;
    if (!line->length && !(enhancement & (INVERSE | UNDERLINE)))
        return; // there is nothing to end, and the line must not count as text
    if (column >= line->length) {
        line->length = column + 1;
        *cell = BLANK | VACANT;
    }
    *cell = (*cell & ~FIELD_BITS) | FIELD_BEGINS | (enhancement & INVERSE ? FIELD_INVERSE : 0) |
            (enhancement & UNDERLINE ? FIELD_UNDERLINE : 0);
    *change_flag(cell) = true;
}

void line_defer_field(Line *line, uint8_t column) {
    Cell *cell = line->cells + column;
    if (column + 1 < line->length && !(cell[1] & FIELD_BEGINS))
        cell[1] |= *cell & FIELD_BITS;
}

static void copy_line(volatile uint16_t *word, const Line *line) {
    const Cell *cell = line->cells;
    const Cell *end = cell + line->length;
    if (line->length && (end[-1] & VACANT))
        end--;
    for (uint16_t field = character_set; cell < line->cells + COLUMNS; cell++) {
        if (cell == end) {
            field = character_set;
        } else if (*cell & FIELD_BEGINS) {
            field = character_set | (*cell & FIELD_INVERSE ? SHOW_INVERSE : 0) |
                    (*cell & FIELD_UNDERLINE ? SHOW_UNDERLINE : 0);
        }
        *word++ = GLYPH(*cell) | field | ((*cell & CHARACTER(0, INVERSE)) ? SHOW_INVERSE : 0);
    }
}

static void blank_row(uint8_t row) {
    for (uint8_t column = 0; column < COLUMNS; column++)
        text_memory[row * COLUMNS + column] = BLANK;
    shown[row] = NULL;
}

void board_show_row(uint8_t row, const Line *line) {
    if (!line) {
        if (shown[row])
            blank_row(row);
    } else if (line != shown[row] || *change_flag(line->cells)) {
        *change_flag(line->cells) = false;
        shown[row] = line;
        copy_line(text_memory + row * COLUMNS, line);
    }
}

static void write_crtc(uint8_t number, uint8_t value) {
    crtc_address = number;
    crtc_data = value;
}

// A row below the screen hides it.
void board_show_cursor(uint8_t row, uint8_t column) {
    uint16_t address = row * COLUMNS + column;
    write_crtc(CURSOR_ADDRESS, address >> 8);
    write_crtc(CURSOR_ADDRESS + 1, address);
}

// The address of any access is what switches the plane.
void board_show_graphics(bool shown_now) {
    (void)*(shown_now ? graphics_shown : graphics_hidden);
}

void board_show_katakana(bool shown_now) {
    character_set = shown_now ? SHOW_KATAKANA : 0;
    memset(changed, true, sizeof changed);
}

void video_start(void) {
    for (uint8_t row = 0; row < ROWS; row++)
        blank_row(row);
    for (uint16_t byte = 0; byte < GRAPHICS_BYTES; byte++)
        graphics_hidden[2 * byte] = 0;
}

// Lines of 104 characters, rows of 12 scans, and 320 or 384 scans a frame.
void board_start_video(void) {
    static const uint8_t registers[2][14] = {
        {103, 80, 84, 10, 31, 0, ROWS, 28, 0, 11, 0x6A, 11, 0, 0},
        {103, 80, 84, 10, 25, 8, ROWS, 25, 0, 11, 0x6A, 11, 0, 0},
    };
    const uint8_t *value = registers[system_switches & SIXTY_HERTZ];
    for (uint8_t number = 0; number < sizeof registers[0]; number++)
        write_crtc(number, *value++);
}
