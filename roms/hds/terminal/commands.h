// The commands of the manual's chapter 3. They act for the requester, on `sequence`'s parameters.
#pragma once

#include "avt.h"

enum { FIRST_ESCAPE_COMMAND = '1', ESCAPE_COMMANDS = 'c' - '1' + 1 };
enum { INTERMEDIATE_COMMANDS = '~' - 'p' + 1 };

// By final character: controls, those after ESC, and those after ESC [ with no, ! or * before them.
extern const Command control_commands[' '], escape_commands[ESCAPE_COMMANDS];
extern const Command plain_commands['~' - '@' + 1];
extern const Command bang_commands[INTERMEDIATE_COMMANDS], star_commands[INTERMEDIATE_COMMANDS];

// resetting.c
void reset_terminal(void);
void halt_terminal(void);
void save_configuration(void);
void set_display_pages(void);

// diagnostics.c
void self_test(void);

// modes.c
void set_modes(void);
void reset_modes(void);
void toggle_insert_mode(void);
void transparent_mode_on(void);
void transparent_mode_off(void);
void lock_keyboard(void);
void unlock_keyboard(void);

// rendition.c
void select_alternate_attributes(void);
void select_default_attributes(void);
void protection_on(void);
void protection_off(void);
void use_normal_set(void);
void use_alternate_set(void);
void select_attribute_list(void);
void copy_attribute_list(void);
void set_clear_characteristics(void);
void save_cursor(void);
void restore_cursor(void);

// reports.c
void transmit_identifier(void);
void transmit_status(void);
void transmit_answerback(void);

// status_row.c
void display_status_line(void);
void toggle_status_line(void);
void set_background_line(void);

// movement.c
void cursor_up(void);
void cursor_down(void);
void cursor_right(void);
void cursor_left(void);
void cursor_up_to_margin(void);
void cursor_down_to_margin(void);
void position_cursor(void);
void position_to_column(void);
void position_to_line(void);
void end_of_text(void);
void index_down(void);
void reverse_index(void);
void new_line(void);

// tab_stops.c
void tab(void);
void forward_tab(void);
void backward_tab(void);
void set_tab(void);
void clear_tabs(void);
void tab_control(void);

// writing.c
void carriage_return(void);
void line_feed(void);
void backspace(void);
void repeat_character(void);
void set_margin_bell(void);

// erasing.c
void form_feed(void);
void erase_in_window(void);
void erase_in_line(void);
void erase_in_field(void);
void block_attribute_change(void);
void block_character_change(void);

// shifting.c
void select_editing_extent(void);
void insert_characters(void);
void delete_characters(void);
void insert_lines(void);
void delete_lines(void);

// routing.c
void set_output_network(void);
void set_keyboard_line(void);
void media_control(void);

// line_settings.c
void change_message_character(void);
void set_parity(void);
void set_baud_rate(void);
void set_stop_bits(void);
void set_cts_protocol(void);
void set_buffer_protocol(void);
void set_host_overflow_control(void);
void set_transmit_extent(void);
void set_transmit_delay(void);
void set_start_mark(void);

// jobs.c
void transmit(void);
void transmit_status_line(void);
void send_break(void);

// viewport.c
void scroll_down(void);
void scroll_up(void);
void page_down(void);
void page_up(void);
void set_top_of_screen(void);

// window_shapes.c
void select_window(void);
void define_window(void);
void define_scrolling_region(void);

// cursor_pad.c
void set_cursor_pad(void);

// key_programming.c
void program_key(void);
void edit_key(void);
void keypad_to_application(void);
void keypad_to_numeric(void);

// function_keys.c
void execute_key(void);
