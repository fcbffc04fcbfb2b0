/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The DRM front end: the board as a bridge, and its backlight under a connector.
 *
 * Lock order: DRM's own locks, connector_lock, bridge_lock, then those of the
 * layers below. None of ours is held across the wire.
 */
#ifndef _LCDBOARD_KMS_H
#define _LCDBOARD_KMS_H

#include "core/core.h"

#if IS_ENABLED(CONFIG_LCDBOARD_DRM)
int lcdboard_drm_add(struct lcdboard *board, struct fwnode_handle *fwnode);
void lcdboard_drm_remove(struct lcdboard *board);
void lcdboard_drm_exit(void);
#else
static inline int lcdboard_drm_add(struct lcdboard *board, struct fwnode_handle *node) { return 0; }
static inline void lcdboard_drm_remove(struct lcdboard *board) { }
static inline void lcdboard_drm_exit(void) { }
#endif

#endif /* _LCDBOARD_KMS_H */
