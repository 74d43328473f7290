// Where the ITE's cursor, rolling and editing differ from the 2621's.
#pragma once

void ite_cursor_right(void);
void ite_roll_up(void);
void ite_next_page(void);
void ite_previous_page(void);
void ite_insert_line(void);
void ite_delete_line(void);
void ite_delete_character(void);
