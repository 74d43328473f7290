#include "viewport.h"

#include "commands.h"
#include "movement.h"
#include "parser.h"
#include "state.h"
#include "status_row.h"
#include "text_memory.h"

bool view_is_stale;

void view_refresh(void) {
    view_is_stale = false;
    video_show(&rows[config.screen_top], status_row_cells());
}

void view_tick(void) {
    const Spot *cursor = &window_of(KEYBOARD)->cursor;
    uint8_t style = 0;
    if (config.reverse_screen)
        style |= VIDEO_REVERSED;
    if (config.block_cursor)
        style |= VIDEO_BLOCK_CURSOR;
    if (config.marks_protected)
        style |= VIDEO_MARKS_PROTECTED;
    video_set_style(style);
    video_place_cursor(cursor->row - config.screen_top, cursor->column);
}

static void move_to(uint8_t top) {
    config.screen_top = top;
    view_is_stale = true;
}

void view_include(uint8_t row) {
    if (row < config.screen_top)
        move_to(row);
    else if ((uint8_t)(row - config.screen_top) >= SCREEN_ROWS)
        move_to(row - (SCREEN_ROWS - 1));
}

void view_keyboard_window(void) {
    const Window *watched = window_of(KEYBOARD);
    if ((uint8_t)(watched->bottom - watched->top) < SCREEN_ROWS) {
        view_include(watched->bottom);
        view_include(watched->top);
    } else {
        view_include(watched->cursor.row);
    }
}

// The screen belongs to the keyboard's window, whoever asks. Its cursor keeps its place there.
static void scroll(bool ahead, uint8_t distance) {
    uint8_t asking = requester;
    uint8_t top = config.screen_top;
    state_select(KEYBOARD);
    if (ahead) {
        uint8_t shown = top + (SCREEN_ROWS - 1);
        distance = lesser(distance, greater(area_bottom(), shown) - shown);
        move_to(top + distance);
        window.cursor.row += distance;
    } else {
        distance = lesser(distance, top - lesser(area_top(), top));
        move_to(top - distance);
        window.cursor.row -= distance;
    }
    state_select(asking);
}

static uint8_t page_distance(void) {
    return lesser(repeat_count(), MOST_PAGES) * SCREEN_ROWS;
}

void scroll_down(void) {
    scroll(true, repeat_count());
}

void scroll_up(void) {
    scroll(false, repeat_count());
}

void page_down(void) {
    scroll(true, page_distance());
}

void page_up(void) {
    scroll(false, page_distance());
}

void set_top_of_screen(void) {
    uint8_t asking = requester;
    uint8_t top = repeat_count() - 1;
    uint8_t bottom = top + (SCREEN_ROWS - 1);
    const Window *watched = window_of(KEYBOARD);
    if (top > row_count - SCREEN_ROWS || top > watched->bottom || bottom < watched->top) {
        refuse();
        return;
    }
    move_to(top);
    state_select(KEYBOARD);
    window.cursor.row = lesser(greater(window.cursor.row, top), bottom);
    state_select(asking);
}
