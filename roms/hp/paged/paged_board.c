// The parts of the board layer that are not in a hurry.

#include "board.h"
#include "paged.h"
#include "product.h"

__sfr __at(0x08) causes;
__sfr __at(0x10) video_control;
__sfr __at(0x11) video_split;
__sfr __at(0x12) video_cursor_row;
__sfr __at(0x13) video_cursor_column;
__sfr __at(0x30) key_events;
__sfr __at(0x31) keyboard_controller;
__sfr __at(0x32) key_click;
__sfr __at(0x40) printer_controller;
__sfr __at(0x41) printer_glyph;
__sfr __at(0x42) printer_commands;

// These are in assembly.
void glyph_plane_write(Cell *to, const void *from, uint16_t count);
void io_write(uint8_t address, uint8_t byte);
uint8_t memory_sum(const void *start, uint16_t page_with_blocks);
bool memory_holds(void *start, uint16_t page_with_blocks);

enum { WINDOW_SIZE = 0x4000, BLOCK_SIZE = 256 };

// Video

enum { SECOND_TABLE = 0x01, DISPLAY_ON = 0x10 };
enum { ROW_TABLES = 0x3F00, ROW_TABLE_STEP = 0x80 };

Picture picture;
static uint8_t shown_table;

void picture_show(void) {
    shown_table ^= SECOND_TABLE;
    glyph_plane_write(WINDOW + ROW_TABLES + (shown_table ? ROW_TABLE_STEP : 0), picture.rows,
                      sizeof picture.rows);
    video_split = picture.split;
    video_cursor_row = picture.cursor_row;
    video_cursor_column = picture.cursor_column;
    video_control = picture.control | DISPLAY_ON | shown_table;
}

bool board_has_extended_sets(void) {
    return causes & 0x80;
}

// The keyboard

enum { NO_EVENT = 0xFF, PRESSED = 0x80 };

static uint8_t matrix[KEY_COLUMNS];

const uint8_t *board_next_keys(void) {
    uint8_t event = key_events;
    if (event == NO_EVENT)
        return NULL;
    uint8_t column = (uint8_t)(event & ~PRESSED) >> 3;
    uint8_t row = 1 << (event & 7);
    if (column < KEY_COLUMNS)
        matrix[column] = event & PRESSED ? matrix[column] | row : matrix[column] & ~row;
    return matrix;
}

void board_tone(uint8_t tone) {
    keyboard_controller = tone;
}

void board_click(void) {
    key_click = 0;
}

bool board_keyboard_is_good(void) {
    return keyboard_controller == 0;
}

// The UARTs

enum { FIRST_UART = 0x20, UART_STEP = 8, UARTS = 2 };
enum { DIVISOR_LOW, DIVISOR_HIGH, INTERRUPT_ENABLE = 1, LINE_CONTROL = 3 };
enum { ON_RECEIVE_AND_TRANSMIT = 0x03, LONG_STOP = 0x04, SPACING = 0x40, DIVISOR_ACCESS = 0x80 };

static struct {
    uint8_t rate;
    uint8_t frame;
} uarts[UARTS];

static void uart_write(uint8_t uart, uint8_t offset, uint8_t byte) {
    io_write(FIRST_UART + uart * UART_STEP + offset, byte);
}

// The 8250 has one and a half stop bits only with five data bits, so that setting gets two.
static uint8_t frame_of(const PortConfig *config) {
    static const uint8_t parities[] = {[ZERO_PARITY] = 0x38,
                                       [ODD_PARITY] = 0x08,
                                       [ONE_PARITY] = 0x28,
                                       [EVEN_PARITY] = 0x18,
                                       [NO_PARITY] = 0};
    uint8_t frame = config->data_bits | (config->stop_bits == ONE_STOP_BIT ? 0 : LONG_STOP);
    return config->data_bits == EIGHT_DATA_BITS ? frame : frame | parities[config->parity];
}

void uart_configure(uint8_t uart, const PortConfig *config) {
    // 115,200 over the rate, from 110 baud.
    static const uint16_t divisors[] = {1047, 857, 768, 576, 384, 192, 128,
                                        96,   64,  58,  48,  24,  12,  6};
    uint8_t frame = frame_of(config);
    if (uarts[uart].rate == config->rate && uarts[uart].frame == frame)
        return;
    uarts[uart].rate = config->rate;
    uarts[uart].frame = frame;
    uint16_t divisor = divisors[config->rate - RATE_110];
    board_disable_interrupts();
    uart_write(uart, LINE_CONTROL, frame | DIVISOR_ACCESS);
    uart_write(uart, DIVISOR_LOW, divisor);
    uart_write(uart, DIVISOR_HIGH, divisor >> 8);
    uart_write(uart, LINE_CONTROL, frame);
    uart_write(uart, INTERRUPT_ENABLE, ON_RECEIVE_AND_TRANSMIT);
    board_enable_interrupts();
}

void uart_break(uint8_t uart, bool spacing) {
    uart_write(uart, LINE_CONTROL, uarts[uart].frame | (spacing ? SPACING : 0));
}

// The printer

uint8_t printer_state(void) {
    enum { NO_PAPER = 0x04, LATCH_OPEN = 0x08 };
    uint8_t status = printer_controller;
    if (status & PRINTER_ABSENT)
        return PRINTER_ABSENT;
    return (status & (NO_PAPER | LATCH_OPEN)) ? PRINTER_FAULT : status & PRINTER_BUSY;
}

void printer_add(Character character) {
    printer_controller = ENHANCEMENT(character);
    printer_glyph = GLYPH(character);
}

void printer_command(uint8_t command) {
    printer_commands = command;
}

// Memory

enum { FIXED_CHIPS = 5, GLYPH_PAGE = 4, BATTERY_PAGE = 7 };
enum { PROGRAM_RAM_SIZE = 0x2000, CMOS_SIZE = 0x800 };

uint8_t board_rom_sum(uint8_t chip) {
    const uint8_t *start = (const uint8_t *)(chip * (uint16_t)ROM_CHIP_SIZE);
    uint8_t page = 0;
    if (chip >= FIXED_CHIPS) {
        chip -= FIXED_CHIPS;
        page = chip / 2;
        start = WINDOW + (chip & 1 ? ROM_CHIP_SIZE : 0);
    }
    return memory_sum(start, WITH_COUNT(page, ROM_CHIP_SIZE / BLOCK_SIZE));
}

// The build lists every chip's sum at this address, and makes the first chip's zero.
#define ROM_SUMS ((const uint8_t *)0x80)

bool board_rom_is_good(uint8_t chip) {
    return board_rom_sum(chip) == (chip ? ROM_SUMS[chip] : 0);
}

const char *board_faulty_plane(uint16_t cells) {
    static const char *const names[] = {"GLYPH", "ATTRIBUTE", "MARK"};
    for (uint8_t index = 0; index < COUNT(names); index++) {
        if (!memory_holds(WINDOW, WITH_COUNT(GLYPH_PAGE + index, cells / BLOCK_SIZE)))
            return names[index];
    }
    return NULL;
}

const char *board_faulty_ram(void) {
    if (!memory_holds(WINDOW + WINDOW_SIZE, PROGRAM_RAM_SIZE / BLOCK_SIZE))
        return "PROGRAM";
    if (!memory_holds(WINDOW, WITH_COUNT(BATTERY_PAGE, CMOS_SIZE / BLOCK_SIZE)))
        return "BATTERY";
    return board_faulty_plane(WINDOW_SIZE);
}

// Before main(), with interrupts disabled. The UARTs may still be as a reset has found them.
void board_start(void) {
    for (uint8_t uart = 0; uart < UARTS; uart++)
        uart_write(uart, INTERRUPT_ENABLE, 0);
    board_tone(SILENCE);
    model_select_cells();
    cells_blank(WINDOW, BUFFER_CELLS - WINDOW);
    cells_unmark(WINDOW, BUFFER_CELLS - WINDOW);
}
