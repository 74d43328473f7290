/* Draws at random through ncurses, then writes down the screen that ncurses believes it drew.
 *
 * Usage: random_session SEED OUT
 * OUT has a line of text for each row, then a line for each with # where the cell is reversed,
 * then the cursor's row and column. */

#include <curses.h>
#include <stdio.h>
#include <stdlib.h>

enum { OPERATIONS = 400 };

static unsigned long long state;

static int below(int limit) {
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (int)((state >> 33) % (unsigned)limit);
}

static void add_text(void) {
    static const attr_t renditions[] = {A_NORMAL, A_NORMAL, A_NORMAL, A_REVERSE};
    (void)attrset(renditions[below(4)]);
    for (int left = below(100); left > 0; left--) {
        addch((chtype)(below(6) == 0 ? ' ' : '!' + below(94)));
    }
    (void)attrset(A_NORMAL);
}

static void scroll_region(void) {
    const int top = below(LINES - 2);
    setscrreg(top, top + 1 + below(LINES - top - 1));
    scrl(below(7) - 3);
    setscrreg(0, LINES - 1);
}

static void operate(void) {
    const int row = below(LINES);
    move(row, below(COLS));
    switch (below(16)) {
    case 0:
        insdelln(below(7) - 3);
        break;
    case 1:
        scroll_region();
        break;
    case 2:
        delch();
        break;
    case 3:
        insch((chtype)('a' + below(26)));
        break;
    case 4:
        clrtoeol();
        break;
    case 5:
        if (below(8) == 0) {
            clrtobot();
        }
        break;
    case 6:
        hline(ACS_HLINE, below(30));
        break;
    case 7:
        vline(ACS_VLINE, below(8));
        break;
    default:
        add_text();
    }
}

static void write_cell(chtype cell, FILE *out) {
    const int character = (int)(cell & A_CHARTEXT);
    if (!(cell & A_ALTCHARSET) || (character != 'q' && character != 'x')) {
        fputc(character, out);
    } else if (tigetstr("acsc") == NULL || *tigetstr("acsc") == '\0') {
        fputc(character == 'q' ? '-' : '|', out);
    } else {
        fputs(character == 'q' ? "\342\224\200" : "\342\224\202", out);
    }
}

static void write_screen(FILE *out) {
    const int cursor_row = getcury(stdscr);
    const int cursor_column = getcurx(stdscr);
    for (int line = 0; line < 2 * LINES; line++) {
        for (int column = 0; column < COLS; column++) {
            const chtype cell = mvwinch(curscr, line % LINES, column);
            if (line < LINES) {
                write_cell(cell, out);
            } else {
                fputc(cell & A_REVERSE ? '#' : ' ', out);
            }
        }
        fputc('\n', out);
    }
    fprintf(out, "[%d,%d]\n", cursor_row, cursor_column);
}

int main(int count, const char *const *arguments) {
    FILE *out = count == 3 ? fopen(arguments[2], "w") : NULL;
    if (out == NULL) {
        return EXIT_FAILURE;
    }
    state = strtoull(arguments[1], NULL, 10);

    initscr();
    idlok(stdscr, TRUE);
    scrollok(stdscr, TRUE);
    for (int done = 0; done < OPERATIONS; done++) {
        operate();
        if (below(4) == 0) {
            refresh();
        }
    }
    /* Some terminals cannot draw the last cell without scrolling. */
    move(LINES - 1, COLS - 1);
    clrtoeol();
    move(LINES / 2, below(COLS));
    refresh();

    /* There is no endwin, which would disturb the screen. */
    write_screen(out);
    return fclose(out) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
