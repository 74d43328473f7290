// Menus: forms that show a record of settings, in a workspace of their own that covers the screen.
#pragma once

#include "interpreter.h"
#include "line.h"

typedef enum {
    CHOICE, // set with NEXT CHOICE and PREVIOUS CHOICE
    NUMBER, // one of four digits is a word in the record, and any other a byte
    CODE,   // one character
} Notation;

typedef struct {
    Notation notation;
    uint8_t width;
    uint16_t lowest;
    uint16_t highest;
    // For a choice, the values' names with a bar between them. One without a name is not allowed.
    const char *names;
    uint8_t bias; // ESC & q gives this much less
} Kind;

enum { END_OF_FIELDS = 0xFF };

typedef struct {
    uint8_t row;
    uint8_t column;
    const Kind *kind;    // null if there is only the caption
    const char *caption; // it ends just before the field
    uint8_t offset;      // in the record
    uint8_t group;       // these two name it in ESC & q
    char letter;
    uint8_t variants; // if not 0, a bit for each value of the record's first byte that has it
} Field;

typedef struct {
    const char *title; // with variants, a title for each and bars between them
    char number;       // follows the title, if not 0
    const Field *fields;
    uint8_t labels;
    uint8_t variants;
    Action draw;     // adds whatever is not a field
    Action on_close; // these two are called with the menu's workspace selected

    // For a configuration menu
    uint16_t offset; // of its record in the Configuration
    uint8_t size;
    void (*set_defaults)(uint8_t *record);
    // What is wrong with the draft, or null. It says where with menu_blame().
    const char *(*check)(void);
    bool lock_binds_host;
} Menu;

extern const Menu *shown_menu;

#define menu_is_open() (shown_menu != NULL)

void menu_reset(void);
// Also draws an open menu again. The selected workspace stays so.
void menu_show(const Menu *menu, uint8_t *record);
// Brings back the labels from before it.
void menu_close(void);
// Whether a character may be typed at the cursor: anywhere but in a menu's choice.
bool menu_allows_typing(void);

// These need the menu's workspace selected.

// Steps the choice under the cursor forwards, or else backwards.
void menu_choose(uint8_t forwards);
// Puts what has been typed into the record. False, after menu_blame(), if it is out of range.
bool menu_read(void);
// Moves the cursor to the field that shows this byte, if an open menu has one.
void menu_blame(const void *value);
void menu_write(Line *line, uint8_t column, const char *text);
// Returns the column after it.
uint8_t menu_write_number(Line *line, uint8_t column, uint16_t value);
void menu_mark_field(Line *line, uint8_t column, uint8_t width, uint8_t check);

// Sets the field that a parameter names. False if there is none, or the value is not allowed.
bool menu_assign(const Menu *menu, uint8_t *record, uint8_t group, const Parameter *parameter);
