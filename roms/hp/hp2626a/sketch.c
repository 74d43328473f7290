#include "sketch.h"

#include "board.h"
#include "workspace.h"

// The arms of a piece.
enum { LEFT = 1, RIGHT = 2, UP = 4, DOWN = 8, LEVEL = LEFT | RIGHT, UPRIGHT = UP | DOWN };

// The codes of the line-drawing set for the shapes below, by the line type of the level arms and
// then that of the upright ones. A blank is a piece that the set lacks.
static const uint8_t shapes[] = {LEVEL,           UPRIGHT,        RIGHT | DOWN,   LEFT | DOWN,
                                 RIGHT | UP,      LEFT | UP,      LEVEL | DOWN,   LEVEL | UP,
                                 UPRIGHT | RIGHT, UPRIGHT | LEFT, LEVEL | UPRIGHT};
enum { LINE_TYPES = 3, SHAPES = COUNT(shapes) };
static const char pieces[LINE_TYPES][LINE_TYPES][SHAPES + 1] = {
    {",.RTFG7856/", ",)    -<%&=", ",:    UV!\"*"},
    {"9.    '(?H>", "9)IJKLOPMN@", "9:         "},
    {";.    #$XY+", ";)         ", ";:QWAS34120"},
};

typedef struct {
    uint8_t arms;
    uint8_t level_type;
    uint8_t upright_type;
} Piece;

typedef struct {
    uint8_t top;
    uint8_t bottom;
    uint8_t from_row;
    uint8_t from_column;
} Bounds;

uint8_t sketch_line_type;
uint8_t sketch_enhancement;
bool sketch_erases;

static Bounds all_bounds[WORKSPACES];
static Bounds *bounds;
static Piece found;

void sketch_reset(void) {
    sketch_line_type = THIN_LINE;
    sketch_enhancement = 0;
    sketch_erases = false;
    for (bounds = all_bounds; bounds < all_bounds + WORKSPACES; bounds++) {
        bounds->top = bounds->from_row = bounds->from_column = 0;
        bounds->bottom = SCREEN_ROWS - 1;
    }
}

void sketch_remember(uint8_t what) {
    bounds = all_bounds + cursor_workspace;
    if (what == TOP_MARGIN) {
        bounds->top = display.row;
    } else if (what == BOTTOM_MARGIN) {
        bounds->bottom = display.row;
    } else {
        bounds->from_row = display.row;
        bounds->from_column = display.column;
    }
}

// Sets `found` to the piece in a cell, and returns its arms: none if it is no piece.
static uint8_t find_piece(uint8_t row, uint8_t column) {
    found.arms = 0;
    if (row >= display.rows || column >= display.columns)
        return 0;
    Character character = cell_read(line_after(display.first, row)->cells + column);
    uint8_t code = GLYPH(character) >= '`' ? GLYPH(character) - ('a' - 'A') : GLYPH(character);
    if ((ENHANCEMENT(character) & CHARACTER_SET) != LINE_DRAWING || code == ' ')
        return 0;
    for (found.level_type = 0; found.level_type < LINE_TYPES; found.level_type++) {
        for (found.upright_type = 0; found.upright_type < LINE_TYPES; found.upright_type++) {
            const char *codes = pieces[found.level_type][found.upright_type];
            for (uint8_t shape = 0; shape < SHAPES; shape++) {
                if (codes[shape] == code)
                    return found.arms = shapes[shape];
            }
        }
    }
    return 0;
}

// A line ends in a whole cell, so a straight piece may have an arm that leads nowhere.
static uint8_t joined_arms(uint8_t row, uint8_t column) {
    uint8_t arms = 0;
    if (find_piece(row, column - 1) & RIGHT)
        arms |= LEFT;
    if (find_piece(row, column + 1) & LEFT)
        arms |= RIGHT;
    if (find_piece(row - 1, column) & DOWN)
        arms |= UP;
    if (find_piece(row + 1, column) & UP)
        arms |= DOWN;
    return arms;
}

static uint8_t code_of_found(void) {
    uint8_t arms = found.arms, shape = 0;
    if (!(arms & UPRIGHT))
        arms = LEVEL;
    else if (!(arms & LEVEL))
        arms = UPRIGHT;
    while (shapes[shape] != arms)
        shape++;
    uint8_t code = pieces[found.level_type][found.upright_type][shape];
    return code != ' ' ? code : pieces[sketch_line_type][sketch_line_type][shape];
}

static void draw_piece(uint8_t row, uint8_t column, uint8_t arms) {
    if (row >= display.rows || column >= display.columns)
        return;
    Line *line = line_after(display.first, row);
    uint8_t existing = find_piece(row, column);
    if (line_field(line, column) || (!existing && GLYPH(cell_read(line->cells + column)) != ' '))
        return;
    if (existing == LEVEL || existing == UPRIGHT) {
        existing &= joined_arms(row, column);
        find_piece(row, column);
    } else if (!existing) {
        found.level_type = found.upright_type = sketch_line_type;
    }
    if (sketch_erases) {
        found.arms = existing & ~arms;
    } else {
        found.arms = existing | arms;
        *(arms & LEVEL ? &found.level_type : &found.upright_type) = sketch_line_type;
    }
    if (!found.arms && column >= line->length)
        return;
    if (!sketch_erases || !found.arms)
        line_enhance_cell(line, column, found.arms ? sketch_enhancement : 0);
    line_write(line, column, found.arms ? CHARACTER(code_of_found(), LINE_DRAWING) : ' ');
}

static uint8_t lesser(uint8_t one, uint8_t other) {
    return one < other ? one : other;
}

static uint8_t greater(uint8_t one, uint8_t other) {
    return one > other ? one : other;
}

static void draw_across(uint8_t row, uint8_t left, uint8_t right) {
    for (uint8_t column = left; column <= right; column++)
        draw_piece(row, column,
                   (column > left ? LEFT : 0) | (column < right || left == right ? RIGHT : 0));
}

static void draw_down(uint8_t column, uint8_t top, uint8_t bottom) {
    for (uint8_t row = top; row <= bottom; row++)
        draw_piece(row, column, (row > top ? UP : 0) | (row < bottom || top == bottom ? DOWN : 0));
}

static void draw_frame(uint8_t row, uint8_t column, uint8_t other_row, uint8_t other_column) {
    uint8_t top = lesser(row, other_row), bottom = greater(row, other_row);
    uint8_t left = lesser(column, other_column), right = greater(column, other_column);
    if (left != right || top == bottom) {
        draw_across(top, left, right);
        draw_across(bottom, left, right);
    }
    if (top != bottom) {
        draw_down(left, top, bottom);
        draw_down(right, top, bottom);
    }
}

static void frame_data(void) {
    uint8_t top = NO_COLUMN, bottom = 0, left = NO_COLUMN, right = 0;
    const Line *line = display.first;
    for (uint8_t row = 0; row < display.rows; row++, line = line->next) {
        for (uint8_t column = line->length; column--;) {
            if (GLYPH(cell_read(line->cells + column)) == ' ')
                continue;
            top = lesser(top, row);
            bottom = row;
            left = lesser(left, column);
            right = greater(right, column);
        }
    }
    if (top != NO_COLUMN)
        draw_frame(top ? top - 1 : 0, left ? left - 1 : 0, lesser(bottom + 1, display.rows - 1),
                   lesser(right + 1, display.columns - 1));
}

// From the cursor to the first line that crosses, or else to `limit`.
static uint8_t reach_across(int8_t step, uint8_t limit) {
    for (uint8_t column = display.column + step; column < display.columns; column += step) {
        if (find_piece(display.row, column) & UPRIGHT)
            return column;
    }
    return limit;
}

static uint8_t reach_down(int8_t step, uint8_t limit) {
    for (uint8_t row = display.row + step; row < display.rows; row += step) {
        if (find_piece(row, display.column) & LEVEL)
            return row;
    }
    return limit;
}

void sketch_draw(uint8_t figure) {
    if (display.format || !display_claim_line())
        return;
    bounds = all_bounds + cursor_workspace;
    uint8_t bottom = lesser(bounds->bottom, display.rows - 1);
    switch (figure) {
    case MARGIN_FRAME:
        draw_frame(bounds->top, display.left_margin, bottom, display.right_margin);
        return;
    case DATA_FRAME:
        frame_data();
        return;
    case TO_CURSOR:
        draw_frame(bounds->from_row, bounds->from_column, display.row, display.column);
        break;
    case ACROSS:
        draw_across(display.row, display.left_margin, display.right_margin);
        break;
    case DOWNWARDS:
        draw_down(display.column, bounds->top, bottom);
        break;
    case SEGMENT_ACROSS:
        draw_across(display.row, reach_across(-1, display.left_margin),
                    reach_across(1, display.right_margin));
        break;
    default:
        draw_down(display.column, reach_down(-1, bounds->top), reach_down(1, bottom));
    }
    sketch_remember(FROM_CURSOR);
}
