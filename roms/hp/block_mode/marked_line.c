#include "line.h"

#include "board.h"
#include "display.h"

Line *line_after(Line *line, uint8_t count) {
    for (; count; count--)
        line = line->next;
    return line;
}

void line_link(Line *line, Line *follower) {
    Line *leader = follower->previous;
    line->next = follower;
    line->previous = leader;
    leader->next = line;
    follower->previous = line;
}

void line_unlink(const Line *line) {
    line->previous->next = line->next;
    line->next->previous = line->previous;
}

uint8_t line_extent(const Line *line) {
    return line->length > line->marks_end ? line->length : line->marks_end;
}

uint8_t line_find(const Line *line, uint8_t column, uint8_t marks) {
    uint8_t end = line->marks_end;
    if (column < end)
        column += cells_find(line->cells + column, WITH_COUNT(marks, end - column));
    return column < end ? column : NO_COLUMN;
}

uint8_t line_find_back(const Line *line, uint8_t column, uint8_t marks) {
    uint8_t found = NO_COLUMN;
    for (uint8_t next = 0; (next = line_find(line, next, marks)) <= column; next++)
        found = next;
    return found;
}

uint8_t line_marks(const Line *line, uint8_t column) {
    return column < line->marks_end ? cell_marks(line->cells + column) : 0;
}

static void trim_marks(Line *line) {
    uint8_t end = line->marks_end;
    const Cell *cell = line->cells + end;
    while (end && !cell_marks(--cell))
        end--;
    line->marks_end = end;
}

void line_set_marks(Line *line, uint8_t column, uint8_t marks) {
    cell_set_marks(line->cells + column, marks);
    if (!marks)
        trim_marks(line);
    else if (column >= line->marks_end)
        line->marks_end = column + 1;
}

uint8_t line_field(const Line *line, uint8_t column) {
    return line_marks(line, line_find_back(line, column, FIELD_EDGE)) & FIELD_START;
}

static uint8_t enhancement_of(const Cell *cell) {
    return ENHANCEMENT(cell_read(cell)) & ENHANCEMENTS;
}

uint8_t line_enhancement(const Line *line, uint8_t column) {
    column = line_find_back(line, column, NEW_ENHANCEMENT);
    return column == NO_COLUMN ? 0 : enhancement_of(line->cells + column);
}

// Enhances from `column` up to the next enhancement or `end`, and returns where that is.
static uint8_t paint(const Line *line, uint8_t column, uint8_t end, uint8_t enhancement) {
    uint8_t next = line_find(line, column + 1, NEW_ENHANCEMENT);
    if (next < end)
        end = next;
    cells_enhance(line->cells + column, WITH_COUNT(enhancement, end - column));
    return end;
}

// The video hardware knows nothing of marks, so every cell carries its enhancement.
static void repaint(const Line *line, uint8_t column, uint8_t end) {
    uint8_t enhancement = line_enhancement(line, column);
    while ((column = paint(line, column, end, enhancement)) < end)
        enhancement = enhancement_of(line->cells + column);
}

void line_enhance(Line *line, uint8_t column, uint8_t enhancement) {
    line_set_marks(line, column, line_marks(line, column) | NEW_ENHANCEMENT);
    paint(line, column, display.columns, enhancement);
}

void line_unenhance(Line *line, uint8_t column) {
    line_set_marks(line, column, line_marks(line, column) & ~(NEW_ENHANCEMENT | ENHANCED_WITHIN));
    paint(line, column, display.columns, line_enhancement(line, column));
}

void line_enhance_cell(Line *line, uint8_t column, uint8_t enhancement) {
    uint8_t next = column + 1;
    if (line_enhancement(line, column) == enhancement)
        return;
    if (next < display.columns)
        line_enhance(line, next, line_enhancement(line, next));
    line_enhance(line, column, enhancement);
    if (column && line_enhancement(line, column - 1) == enhancement)
        line_unenhance(line, column);
}

void line_write(Line *line, uint8_t column, Character character) {
    Cell *cell = line->cells + column;
    uint8_t length = line->length;
    if (column >= length)
        line->length = column + 1;
    if (line->marks_end) {
        // What was cleared shows no enhancement until the text reaches it again.
        if (column > length)
            repaint(line, length, column + 1);
        bool follows = column == length && column && !(cell_marks(cell) & NEW_ENHANCEMENT);
        character |= CHARACTER(0, enhancement_of(follows ? cell - 1 : cell));
    }
    cell_write(cell, character);
}

static void blank_text(const Line *line) {
    cells_blank(line->cells, line->length);
}

// Every line that rolls out of memory comes here, and few have marks.
void line_clear(Line *line) {
    if (line->marks_end) {
        line_clear_from(line, 0);
        return;
    }
    blank_text(line);
    line->length = 0;
    line->start_of_text = 0;
}

void line_clear_from(Line *line, uint8_t column) {
    Cell *cell = line->cells + column;
    if (column < line->start_of_text)
        line->start_of_text = 0;
    if (line->marks_end) {
        cells_blank(cell, display.columns - column);
        if (column < line->marks_end) {
            cells_unmark(cell, line->marks_end - column);
            line->marks_end = column;
            trim_marks(line);
        }
    } else if (column < line->length) {
        cells_blank(cell, line->length - column);
    }
    if (column < line->length)
        line->length = column;
}

static void after_shift(Line *line, uint8_t column) {
    if (line->marks_end) {
        trim_marks(line);
        repaint(line, column, display.columns);
    }
}

void line_open_gap(Line *line, uint8_t column, uint8_t last) {
    uint8_t extent = line_extent(line);
    if (column >= extent || column == last)
        return;
    if (column < line->length && line->length <= last)
        line->length++;
    if (column < line->marks_end && line->marks_end <= last)
        line->marks_end++;
    Cell *gap = line->cells + column;
    cells_move(gap + 1, gap, (extent < last ? extent : last) - column);
    cell_set_marks(gap + 1, 0);
    after_shift(line, column);
}

void line_close_gap(Line *line, uint8_t column, uint8_t last, uint8_t lost) {
    uint8_t extent = line_extent(line);
    if (column >= extent)
        return;
    if (column < line->length && line->length <= last + 1)
        line->length--;
    if (last >= extent)
        last = extent - 1;
    Cell *gap = line->cells + column;
    uint8_t kept = cell_marks(gap) & ~lost;
    uint8_t enhancement = enhancement_of(gap);
    cells_move(gap, gap + 1, last - column);
    cells_blank(line->cells + last, 1);
    cell_set_marks(line->cells + last, 0);

    uint8_t arrived = cell_marks(gap);
    if (!(arrived & NEW_ENHANCEMENT))
        cells_enhance(gap, WITH_COUNT(enhancement, 1));
    if (arrived & ALPHANUMERIC)
        kept &= ~ALPHANUMERIC;
    cell_set_marks(gap, kept | arrived);
    after_shift(line, column);
}
