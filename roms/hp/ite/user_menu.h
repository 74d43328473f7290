// The menu in which the operator defines the user keys.
#pragma once

void user_menu_open(void);
