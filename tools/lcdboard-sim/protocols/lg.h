/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_LG_H
#define LCDBOARD_SIM_LG_H

/* LG's signage and TVs. */

#include "set-id.h"

enum lg_energy_saving {
	LG_SAVING_MAXIMUM = 3,
	LG_SAVING_AUTO,
	LG_SAVING_SCREEN_OFF,
};

/* lg.c */
void lg_receive(struct chain *chain, u8 byte);

#endif /* LCDBOARD_SIM_LG_H */
