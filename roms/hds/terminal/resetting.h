#pragma once

void power_on(void);
