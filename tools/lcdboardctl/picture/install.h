/* SPDX-License-Identifier: GPL-2.0 */
/* Giving a connector the EDID of a board: what "setup" and "edid --install" share. */
#ifndef LCDBOARDCTL_INSTALL_H
#define LCDBOARDCTL_INSTALL_H

#include "override.h"

/* Notes what is doubtful about the mode that the EDID of @sink prefers. */
void remark_on_preferred(const struct lcdboard_sink *sink);
/* Wants the EDID of lcdboard@number on @connector. Returns an exit status, and has said why. */
int install_plan(struct overrides *overrides, const struct connector *connector,
		 const struct lcdboard_sink *sink, int number);
/* Wants the EDID of lcdboard@number off @connector, which may be NULL. False if it is not there. */
bool install_withdraw(struct overrides *overrides, int number, const char *connector);

/* After the commit, these print what it did, or add it to the open JSON object. */
void install_print(struct overrides *overrides, const struct connector *connector,
		   const struct lcdboard_sink *sink);
void install_print_removed(const struct overrides *overrides);

#endif /* LCDBOARDCTL_INSTALL_H */
