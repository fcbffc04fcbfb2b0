/* SPDX-License-Identifier: GPL-2.0 */
/* The host's DRM connectors. Read one's files with file_text(connector->dir, "status"). */
#ifndef LCDBOARDCTL_CONNECTOR_H
#define LCDBOARDCTL_CONNECTOR_H

#include <linux/lcdboard/model.h>

#include "base/file.h"

#define DRI_DIR "/dev/dri"
#define CONNECTOR_NAME_SIZE 40

/* @name is the kernel's, such as "HDMI-A-1". No two cards have connectors of one name. */
struct connector {
	char name[CONNECTOR_NAME_SIZE];
	char card[16];
	char dir[96];
};

/* Returns how many. The caller frees *@connectors. */
size_t connector_list(struct connector **connectors);
/* @word is a name in any letter case, with or without its "card0-". */
bool connector_find(const char *word, struct connector *connector);
/* The same for one that can feed a board. Returns an exit status, and has said why. */
int connector_select(const char *word, struct connector *connector);

/* These tell a connector's type from its name. A laptop's own panel is built in. */
bool connector_is_built_in(const char *name);
bool connector_is_tv(const char *name);
/* Sets the input of @sink that a plain cable from the connector fits, if there is one. */
bool connector_guess_input(const char *name, struct lcdboard_sink *sink);

/* Has the kernel list its modes anew. False if it cannot, as while a compositor holds the card. */
bool connector_probe(const struct connector *connector);
/* Sends the hotplug event on which a compositor probes the card's connectors. */
void connector_announce(const struct connector *connector);
/* Whether a move of the cable from @old to @new, which may be NULL, changes that guess. */
bool connector_needs_other_input(const struct lcdboard_model *model, const char *old,
				 const char *new);
/* "HDMI-A-1" for "card0-HDMI-A-1". The connector need not exist. */
const char *connector_short_name(const char *word);

#endif /* LCDBOARDCTL_CONNECTOR_H */
