/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The EDIDs that override those of DRM connectors. Each is one file in OVERRIDE_DIR, named after
 * its connector, and these files are the only record. The kernel's list, drm.edid_firmware,
 * is made from them at each change and at each boot. Entries of others in it are kept.
 */
#ifndef LCDBOARDCTL_OVERRIDE_H
#define LCDBOARDCTL_OVERRIDE_H

#include <linux/lcdboard/edid.h>

#include "connector.h"

#define FIRMWARE_DIR "/lib/firmware"
#define OVERRIDE_FOLDER "edid/lcdboard"
#define OVERRIDE_DIR FIRMWARE_DIR "/" OVERRIDE_FOLDER

/* A @size of 0 is no EDID. */
struct edid {
	u8 data[LCDBOARD_EDID_MAX_SIZE];
	size_t size;
};

/* @installed is what the file held when it was loaded. A caller changes @wanted. */
struct override {
	char connector[CONNECTOR_NAME_SIZE];
	struct edid installed;
	struct edid wanted;
};

struct overrides {
	struct override *entry;
	size_t count;
	/* Keep the change even if the initramfs cannot be made. */
	bool force;
};

#define for_each_override(each, overrides) \
	for (struct override *each = (overrides)->entry; \
	     each != (overrides)->entry + (overrides)->count; each++)

/* The first call waits until no other lcdboardctl is changing them. */
struct overrides overrides_load(void);
void overrides_free(struct overrides *overrides);
#define __autofree_overrides __attribute__((__cleanup__(overrides_free)))

/* The entry for the connector with this exact name, which is added if there is none. */
struct override *overrides_get(struct overrides *overrides, const char *connector);
/* Allocated. */
char *override_path(const struct override *override);
bool override_changes(const struct override *override);
/* The connector may be gone, with its GPU. */
bool override_is_on(const struct override *override, const char *connector);
/* Whether the installed EDID has the serial number of lcdboard@number. */
bool override_is_of_board(const struct override *override, int number);
/* Whether the connector has read the wanted EDID. */
bool override_is_in_use(const struct override *override);

/* Both return NULL, or an allocated message. */
/* Makes the files, the kernel and the initramfs agree with @wanted, or changes nothing. */
char *overrides_commit(const struct overrides *overrides);
/* At boot: only tells the kernel. */
char *overrides_announce(const struct overrides *overrides);

#endif /* LCDBOARDCTL_OVERRIDE_H */
