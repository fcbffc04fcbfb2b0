/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The display front end: what the kernel does with the pure code in display/.
 *
 *   display.c         the panel, the wired input and the connector's name
 *   display-signal.c  the verdict on the measured signal
 *   display-sysfs.c   the files
 *   bridge.c          the DRM bridge
 *   connector.c       the backlight's place under a DRM connector
 *
 * Lock order: DRM's locks, connector.c's, bridge.c's, then display->lock. None
 * of ours is held across the wire.
 */
#ifndef _LCDBOARD_DISPLAY_H
#define _LCDBOARD_DISPLAY_H

#include <linux/lcdboard/edid.h>

#include "lcdboard.h"

#define LCDBOARD_CONNECTOR_NAME_SIZE	40

struct drm_connector;
struct lcdboard_bridge;

/* A measurement, and the input that it is of. With no signal, the rates are all zero. */
struct lcdboard_signal {
	struct lcdboard_rates rates;
	enum lcdboard_source source;
};

/**
 * struct lcdboard_display - a board's display side; it lasts as long as the board's memory
 * @board: the board
 * @listener: on the board's notifier
 * @signal_work: measures the signal after news of it
 * @signal_news: counts that news, so that a measurement can tell if it is torn
 * @bridge: its DRM bridge or NULL; bridge.c's lock guards it
 * @follower: in connector.c's list while the backlight exists; its lock guards this
 * @lock: guards the rest
 * @sink: the model, the wired input and the panel
 * @has_input: the wired input was stated
 * @has_signal: @signal was measured
 * @signal: the latest measurement
 * @connector: the stated DRM connector, or empty
 */
struct lcdboard_display {
	struct lcdboard *board;
	struct notifier_block listener;
	struct work_struct signal_work;
	atomic_t signal_news;
	struct lcdboard_bridge *bridge;
	struct list_head follower;

	struct mutex lock;
	struct lcdboard_sink sink;
	bool has_input;
	bool has_signal;
	struct lcdboard_signal signal;
	char connector[LCDBOARD_CONNECTOR_NAME_SIZE];
};

/* display.c */
int lcdboard_display_check(const char *name, const struct lcdboard_config *config);
struct lcdboard_display *lcdboard_display_create(struct lcdboard *board,
						 const struct lcdboard_config *config);
int lcdboard_display_add(struct lcdboard *board, const struct lcdboard_config *config);
void lcdboard_display_remove(struct lcdboard *board);
void lcdboard_display_exit(void);

struct lcdboard_sink lcdboard_display_wired(struct lcdboard *board);
int lcdboard_display_source(struct lcdboard *board, enum lcdboard_age age,
			    enum lcdboard_source *source);
size_t lcdboard_display_edid(struct lcdboard *board, u8 edid[LCDBOARD_EDID_MAX_SIZE]);
int lcdboard_display_set_panel(struct lcdboard *board, enum lcdboard_panel_field field,
			       const char *text);
int lcdboard_display_set_input(struct lcdboard *board, const char *text);
int lcdboard_display_set_connector(struct lcdboard *board, const char *text);

/* display-signal.c */
bool lcdboard_signal_is_measured(const struct lcdboard *board);
void lcdboard_signal_work(struct work_struct *work);
void lcdboard_signal_news(struct lcdboard *board);
int lcdboard_signal_judge(struct lcdboard *board, const char **verdict, char *why, size_t size);

/* display-sysfs.c */
extern const struct attribute_group lcdboard_display_group;
extern const struct attribute_group lcdboard_panel_group;
extern const struct attribute_group lcdboard_verdict_group;
void lcdboard_notify_panel(struct lcdboard *board);
void lcdboard_notify_modes(struct lcdboard *board);
void lcdboard_notify_verdict(struct lcdboard *board);

#if IS_ENABLED(CONFIG_DRM_KMS_HELPER)
int lcdboard_bridge_add(struct lcdboard *board, struct fwnode_handle *fwnode);
void lcdboard_bridge_remove(struct lcdboard *board);
void lcdboard_bridge_update(struct lcdboard *board, bool new_edid);
bool lcdboard_bridge_ends_in(struct lcdboard *board, const struct drm_connector *connector);
void lcdboard_bridge_exit(void);
#else
static inline int lcdboard_bridge_add(struct lcdboard *board, struct fwnode_handle *fwnode)
{
	return 0;
}

static inline bool lcdboard_bridge_ends_in(struct lcdboard *board,
					   const struct drm_connector *connector)
{
	return false;
}

static inline void lcdboard_bridge_remove(struct lcdboard *board) { }
static inline void lcdboard_bridge_update(struct lcdboard *board, bool new_edid) { }
static inline void lcdboard_bridge_exit(void) { }
#endif

#if IS_ENABLED(CONFIG_DRM)
void lcdboard_connector_add(struct lcdboard *board);
void lcdboard_connector_remove(struct lcdboard *board);
void lcdboard_connector_update(struct lcdboard *board);
bool lcdboard_connector_in_use(struct lcdboard *board, char name[LCDBOARD_CONNECTOR_NAME_SIZE]);
void lcdboard_connector_exit(void);
#else
static inline bool lcdboard_connector_in_use(struct lcdboard *board,
					     char name[LCDBOARD_CONNECTOR_NAME_SIZE])
{
	return false;
}

static inline void lcdboard_connector_add(struct lcdboard *board) { }
static inline void lcdboard_connector_remove(struct lcdboard *board) { }
static inline void lcdboard_connector_update(struct lcdboard *board) { }
static inline void lcdboard_connector_exit(void) { }
#endif

#endif /* _LCDBOARD_DISPLAY_H */
