/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARDCTL_COMMANDS_H
#define LCDBOARDCTL_COMMANDS_H

#include "board/cli.h"
#include "apply/apply.h"

extern const struct command commands[];

int cmd_list(const struct args *args);
int cmd_status(const struct args *args);
int cmd_show(const struct args *args);
int cmd_get(const struct args *args);
int cmd_set(const struct args *args);
int cmd_save(const struct args *args);
int cmd_restore(const struct args *args);
int cmd_diff(const struct args *args);
int cmd_wall(const struct args *args);
int cmd_wait(const struct args *args);
int cmd_monitor(const struct args *args);
int cmd_check(const struct args *args);
int cmd_metrics(const struct args *args);
int cmd_report(const struct args *args);
int cmd_raw(const struct args *args);
int cmd_setup(const struct args *args);
int cmd_detect(const struct args *args);
int cmd_attach(const struct args *args);
int cmd_detach(const struct args *args);
int cmd_modes(const struct args *args);
int cmd_check_mode(const struct args *args);
int cmd_panel(const struct args *args);
int cmd_edid(const struct args *args);
int cmd_drm_check(const struct args *args);

/* Prints the changes as restore does, and any @problem, which it frees. Returns the exit status. */
int pass_print(const struct pass *pass, const struct board *board, bool dry_run, char *problem);

#endif /* LCDBOARDCTL_COMMANDS_H */
