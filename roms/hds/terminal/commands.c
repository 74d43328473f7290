// The manual's appendix C.
#include "commands.h"

#include "bell.h"

const Command control_commands[' '] = {
    [ENQ] = transmit_answerback,
    [BEL] = bell_ring_if_on,
    [BS] = backspace,
    [HT] = tab,
    [LF] = line_feed,
    [VT] = line_feed,
    [FF] = form_feed,
    [CR] = carriage_return,
    [SO] = use_alternate_set,
    [SI] = use_normal_set,
};

#define ON(final) [(final)-FIRST_ESCAPE_COMMAND]
// ESC R, which ends transparent mode, is here for the keyboard's sake.
const Command escape_commands[ESCAPE_COMMANDS] = {
    ON('1') = toggle_insert_mode,
    ON('2') = end_of_text,
    ON('5') = transmit,
    ON('7') = save_cursor,
    ON('8') = restore_cursor,
    ON('=') = keypad_to_application,
    ON('>') = keypad_to_numeric,
    ON('?') = set_start_mark,
    ON('D') = index_down,
    ON('E') = new_line,
    ON('H') = set_tab,
    ON('M') = reverse_index,
    ON('Q') = transparent_mode_on,
    ON('R') = transparent_mode_off,
    ON('V') = protection_on,
    ON('W') = protection_off,
    ON('Z') = transmit_identifier,
    ON('`') = lock_keyboard,
    ON('a') = halt_terminal,
    ON('b') = unlock_keyboard,
    ON('c') = reset_terminal,
};
#undef ON

#define ON(final) [(final) - '@']
// The manual lacks @ and b, but the stock terminfo entries use them.
const Command plain_commands['~' - '@' + 1] = {
    ON('@') = insert_characters,
    ON('A') = cursor_up,
    ON('B') = cursor_down,
    ON('C') = cursor_right,
    ON('D') = cursor_left,
    ON('E') = cursor_down_to_margin,
    ON('F') = cursor_up_to_margin,
    ON('G') = position_to_column,
    ON('H') = position_cursor,
    ON('I') = forward_tab,
    ON('J') = erase_in_window,
    ON('K') = erase_in_line,
    ON('L') = insert_lines,
    ON('M') = delete_lines,
    ON('O') = erase_in_field,
    ON('P') = delete_characters,
    ON('Q') = select_editing_extent,
    ON('S') = scroll_up,
    ON('T') = scroll_down,
    ON('U') = page_down,
    ON('V') = page_up,
    ON('W') = tab_control,
    ON('Z') = backward_tab,
    ON('`') = position_to_column,
    ON('a') = cursor_right,
    ON('b') = repeat_character,
    ON('c') = transmit_identifier,
    ON('d') = position_to_line,
    ON('e') = cursor_down,
    ON('f') = position_cursor,
    ON('g') = clear_tabs,
    ON('h') = set_modes,
    ON('i') = media_control,
    ON('l') = reset_modes,
    ON('m') = select_alternate_attributes,
    ON('n') = transmit_status,
    ON('p') = block_character_change,
    ON('r') = define_scrolling_region,
    ON('t') = set_output_network,
    ON('u') = program_key,
    ON('v') = edit_key,
    ON('w') = define_window,
    ON('y') = self_test,
    ON('z') = set_keyboard_line,
    ON('~') = save_configuration,
};
#undef ON

#define ON(final) [(final) - 'p']
const Command bang_commands[INTERMEDIATE_COMMANDS] = {
    ON('p') = set_display_pages,
    ON('q') = block_attribute_change,
    ON('r') = set_clear_characteristics,
    ON('s') = set_top_of_screen,
    ON('t') = change_message_character,
    ON('u') = select_attribute_list,
    ON('v') = copy_attribute_list,
    ON('w') = select_window,
    ON('x') = execute_key,
    ON('y') = set_margin_bell,
    ON('z') = set_cursor_pad,
    ON('{') = select_default_attributes,
};

const Command star_commands[INTERMEDIATE_COMMANDS] = {
    ON('p') = set_parity,           ON('q') = set_buffer_protocol,
    ON('r') = set_baud_rate,        ON('s') = set_stop_bits,
    ON('t') = transmit_status_line, ON('u') = display_status_line,
    ON('v') = toggle_status_line,   ON('w') = set_background_line,
    ON('x') = set_cts_protocol,     ON('y') = set_transmit_extent,
    ON('z') = set_transmit_delay,   ON('{') = set_host_overflow_control,
    ON('~') = send_break,
};
