#pragma once

#include "types.h"

// Tests a port that has a test hood on it. Returns 0, or the manual's error number.
uint8_t port_test(uint8_t index);
