// The page on which the operator changes what the 2621B has switches for.
#pragma once

void setup_menu_open(void);
