// The screen: which cells each part of it shows.
#pragma once

#include "types.h"

extern bool windows_are_inverse;
