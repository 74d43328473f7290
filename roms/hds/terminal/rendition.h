// Attributes and character sets.
#pragma once

#include "avt.h"

enum { ATTRIBUTES = 6 };
// The manual's number for each attribute, and its bit.
extern const uint8_t attribute_numbers[ATTRIBUTES], attribute_bits[ATTRIBUTES];

// What the requester's characters are combined with to make cells.
extern Cell pen;
void pen_update(void);

uint8_t set_in_use(uint8_t device);
// Ends ESC ( or ESC ).
void define_character_set(uint8_t name);
// The attributes that the parameters from `first` up to `end` name.
uint8_t named_attributes(uint8_t first, uint8_t end);
// Loads the brush with a cleared cell.
void brush_clear(void);
