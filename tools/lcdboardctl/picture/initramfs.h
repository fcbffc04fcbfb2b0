/* SPDX-License-Identifier: GPL-2.0 */
/* The initramfs, from which a GPU's driver may load. */
#ifndef LCDBOARDCTL_INITRAMFS_H
#define LCDBOARDCTL_INITRAMFS_H

/* Ends the message about a failure. */
#define INITRAMFS_ADVICE "see whether /boot is full"

/* Makes it anew for every kernel. Returns NULL, or an allocated message. */
char *initramfs_update(void);

#endif /* LCDBOARDCTL_INITRAMFS_H */
