// SPDX-License-Identifier: GPL-2.0
/* Each of these makers has a hook of ours. It copies the EDIDs in, and runs "edid --saved" at boot. */
#include <errno.h>

#include "base/message.h"
#include "base/process.h"
#include "initramfs.h"

#define MAX_WORDS 4

/* The first that is installed counts. Debian's update-initramfs may itself call dracut. */
static char *const makers[][MAX_WORDS + 1] = {
	{ "update-initramfs", "-u", "-k", "all" },
	{ "mkinitcpio", "--allpresets" },
	{ "dracut", "--force", "--regenerate-all" },
};

static char *explain_failure(char *const argv[])
{
	char *text = xasprintf("'%s", argv[0]);

	for (size_t i = 1; argv[i]; i++)
		xappend(&text, " %s", argv[i]);
	xappend(&text, "' failed; " INITRAMFS_ADVICE);
	return text;
}

/* Unlike the others, mkinitcpio runs only the hooks that its configuration names. */
static void remark_on_mkinitcpio(void)
{
	char *const grep[] = {
		"grep", "-qrs", "^[^#]*lcdboard", "/etc/mkinitcpio.conf", "/etc/mkinitcpio.conf.d", NULL
	};

	if (process_run(grep))
		note("a GPU driver in the initramfs gets no EDID until HOOKS in /etc/mkinitcpio.conf has lcdboard before udev or systemd; then run 'mkinitcpio -P'");
}

char *initramfs_update(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(makers); i++) {
		const int err = process_run(makers[i]);

		if (err == -ENOENT)
			continue;
		if (err)
			return explain_failure(makers[i]);
		if (streq(makers[i][0], "mkinitcpio"))
			remark_on_mkinitcpio();
		return NULL;
	}

	note("there is no update-initramfs, mkinitcpio or dracut; a GPU driver in an initramfs starts without this change");
	return NULL;
}
