/* A board layer for the HP firmware on this computer, with no timing.
 *
 * Usage: hp_native LEFT CENTRE RIGHT JUMPERS < SCRIPT, the numbers being the 2621B's switches.
 * A script is a byte from the host (h N) or keys pressed together (k COUNT POSITION...) at a time.
 * At its end come lines of numbers: the glyphs of each row, the cursor, and what was sent. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "printer.h"
#include "settings.h"

enum { PAGE = 8192, SETTLING_FRAMES = 8 };

uint8_t left_switches, centre_switches, right_switches, jumpers;
volatile uint8_t board_frames, serial_arrivals;

static Cell cells[2 * PAGE];
static const Line *top_line, *label_line;
static const Cell *cursor_cell;
static uint8_t received, matrix[KEY_COLUMNS], states_left;
static uint8_t sent[1 << 20];
static size_t sent_count;
static int frames_left = SETTLING_FRAMES;

void firmware_main(void);

static int number(void) {
    int value = 0;
    return scanf("%d", &value) == 1 ? value : 0;
}

static void report(void) {
    long cursor = -1;
    const Line *line = top_line;
    for (int row = 0; row < SCREEN_ROWS + LABEL_ROWS; row++, line = line->next) {
        if (row == SCREEN_ROWS)
            line = label_line;
        else if (cursor_cell >= line->cells && cursor_cell < line->cells + COLUMNS && cursor < 0)
            cursor = row * COLUMNS + (cursor_cell - line->cells);
        for (int column = 0; column < COLUMNS; column++)
            printf("%d ", line->cells[column]);
        puts("");
    }
    printf("%ld %ld\n", cursor / COLUMNS, cursor % COLUMNS);
    for (size_t index = 0; index < sent_count; index++)
        printf("%d ", sent[index]);
    puts("");
}

void board_idle(uint8_t frame) {
    board_frames = frame + 1;
    char kind = 0;
    if (states_left)
        return;
    if (scanf(" %c", &kind) != 1) {
        if (--frames_left == 0) {
            report();
            exit(EXIT_SUCCESS);
        }
    } else if (kind == 'h') {
        received = number() & (settings.national && settings.parity == EIGHT_BITS ? 0xFF : 0x7F);
    } else {
        for (int count = number(); count > 0; count--) {
            const int position = number();
            matrix[position / 8] |= 1 << position % 8;
        }
        states_left = 2;
    }
}

const uint8_t *board_next_keys(void) {
    if (!states_left)
        return NULL;
    if (--states_left == 0)
        memset(matrix, 0, sizeof matrix);
    return matrix;
}

uint8_t serial_receive(void) {
    const uint8_t byte = received;
    received = NUL;
    return byte == DEL ? NUL : byte;
}

bool serial_transmit(uint8_t byte) {
    sent[sent_count++] = byte;
    return true;
}

void board_show(const Line *top, const Cell *cursor) {
    top_line = top;
    cursor_cell = cursor;
}

void cell_write(Cell *cell, Character character) {
    cell[0] = GLYPH(character);
    cell[PAGE] = ENHANCEMENT(character);
}

void cells_blank(uint8_t count, Cell *first) {
    memset(first, ' ', count);
    memset(first + PAGE, 0, count);
}

void cells_move(Cell *to, const Cell *from, uint8_t count) {
    memmove(to, from, count);
    memmove(to + PAGE, from + PAGE, count);
}

/* clang-format off */
Character cell_read(const Cell *cell) { return CHARACTER(cell[0], cell[PAGE]); }
Cell *board_cells(uint8_t index) { return cells + index * COLUMNS; }
void board_show_labels(const Line *first) { label_line = first; }
void board_sleep(void) { board_frames++; }
void board_restart(void) { abort(); }
void board_configure(void) {}
void board_start_video(void) {}
void board_bell(bool sounding) {}
bool board_rom_is_good(void) { return true; }
bool board_ram_is_good(void) { return true; }
uint8_t serial_receive_text(void) { return NUL; }
void serial_break(bool spacing) {}
void serial_terminal_ready(bool ready) {}
bool serial_modem_ready(void) { return true; }
bool printer_is_fitted(void) { return true; }
bool printer_line(const Character *characters, uint8_t count) { return true; }
bool printer_tick(void) { return true; }
/* clang-format on */

#undef main
int main(int count, char **arguments) {
    uint8_t *const banks[] = {&left_switches, &centre_switches, &right_switches, &jumpers};
    for (int bank = 0; bank + 1 < count && bank < 4; bank++)
        *banks[bank] = atoi(arguments[bank + 1]);
    firmware_main();
}
