// SPDX-License-Identifier: GPL-2.0
/* What the integrator has stated about a board's picture, and who hears when that changes. */

#include <linux/ctype.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

/* Every board has it, and its limits are the stricter ones. */
#define DEFAULT_INPUT	LCDBOARD_SOURCE_DVI

/* All that a configuration says about the picture. */
struct statement {
	struct lcdboard_sink sink;
	bool has_input;
	char connector[LCDBOARD_CONNECTOR_NAME_SIZE];
};

static bool is_none(const char *text)
{
	return !strcasecmp(text, "none");
}

static int parse_input(const char *who, const char *text, struct lcdboard_sink *sink)
{
	sink->source = DEFAULT_INPUT;
	if (is_none(text) ||
	    (lcdboard_sink_parse_source(text, &sink->source) && lcdboard_sink_table(sink)))
		return 0;

	return lcdboard_refuse(who, -EINVAL, "the %s has no input \"%.20s\"",
			       lcdboard_sink_model_name(sink->model), text);
}

static int parse_connector(const char *who, const char *text,
			   char name[LCDBOARD_CONNECTOR_NAME_SIZE])
{
	size_t len = 0;

	if (is_none(text)) {
		*name = '\0';
		return 0;
	}

	while (isalnum(text[len]) || text[len] == '-')
		len++;
	if (text[len] || len >= LCDBOARD_CONNECTOR_NAME_SIZE || !isalpha(*text) ||
	    !strchr(text, '-') || !isdigit(text[len - 1]))
		return lcdboard_refuse(who, -EINVAL, "\"%.40s\" is no connector's name, as HDMI-A-1 is",
				       text);

	strscpy(name, text, LCDBOARD_CONNECTOR_NAME_SIZE);
	return 0;
}

/* Return: 0, with @text set to @given, or else to the firmware's string, or else to NULL. */
static int get_word(const char *who, const struct lcdboard_config *config, const char *given,
		    const char *property, const char **text)
{
	*text = given && *given ? given : NULL;
	if (*text || !config->fwnode || !fwnode_property_present(config->fwnode, property))
		return 0;

	if (fwnode_property_read_string(config->fwnode, property, text) || !**text)
		return lcdboard_refuse(who, -EINVAL, "%s must be a string", property);

	return 0;
}

static int read_statement(const char *who, const struct lcdboard_config *config,
			  struct statement *statement)
{
	struct lcdboard_sink *sink = &statement->sink;
	struct lcdboard_panel_words words;
	char why[LCDBOARD_REASON_SIZE];
	const char *input, *connector;

	if (get_word(who, config, config->panel, "lcdboard,panel", &words.panel) ||
	    get_word(who, config, config->sw3, "lcdboard,sw3", &words.sw3) ||
	    get_word(who, config, config->sw4, "lcdboard,sw4", &words.sw4) ||
	    get_word(who, config, NULL, "lcdboard,input", &input) ||
	    get_word(who, config, config->connector, "lcdboard,connector", &connector))
		return -EINVAL;

	sink->model = config->model->id;
	if (!lcdboard_panel_state(&sink->panel, sink->model, &words, why, sizeof(why)))
		return lcdboard_refuse(who, -EINVAL, "%s", why);

	statement->has_input = input && !is_none(input);

	return parse_input(who, input ?: "none", sink) ?:
	       parse_connector(who, connector ?: "none", statement->connector);
}

/* Return: 0, or -EINVAL with the reason logged under @name. */
int lcdboard_display_check(const char *name, const struct lcdboard_config *config)
{
	struct statement statement;

	return read_statement(name, config, &statement);
}

/* The input that this host feeds, and the panel. It never waits for the wire. */
struct lcdboard_sink lcdboard_display_wired(struct lcdboard *board)
{
	struct lcdboard_display *display = board->display;
	struct lcdboard_sink sink;

	mutex_lock(&display->lock);
	sink = display->sink;
	mutex_unlock(&display->lock);

	return sink;
}

/* The EDID of the wired input, whichever source is on show. Return: its size, never 0. */
size_t lcdboard_display_edid(struct lcdboard *board, u8 edid[LCDBOARD_EDID_MAX_SIZE])
{
	const struct lcdboard_sink sink = lcdboard_display_wired(board);

	return lcdboard_edid_build(&sink, board->number, edid);
}

/* The source on show. Return: 0, or an errno with @source untouched. */
int lcdboard_display_source(struct lcdboard *board, enum lcdboard_age age,
			    enum lcdboard_source *source)
{
	const struct lcdboard_control *control = board->roles[LCDBOARD_ROLE_SOURCE];
	s32 word;
	int ret = lcdboard_control_get(board, control, age, &word);

	if (ret)
		return ret;

	return lcdboard_sink_parse_source(control->words[word].name, source) ? 0 : -ENODATA;
}

static bool same_size(const struct lcdboard_panel *a, const struct lcdboard_panel *b)
{
	return a->width == b->width && a->height == b->height;
}

static void announce(struct lcdboard *board, bool new_modes)
{
	lcdboard_notify_panel(board);
	if (!new_modes)
		return;

	lcdboard_notify_modes(board);
	lcdboard_notify_verdict(board);
	lcdboard_bridge_update(board, true);
}

int lcdboard_display_set_panel(struct lcdboard *board, enum lcdboard_panel_field field,
			       const char *text)
{
	struct lcdboard_display *display = board->display;
	struct lcdboard_panel *panel = &display->sink.panel;
	struct lcdboard_panel before;
	char why[LCDBOARD_REASON_SIZE];
	bool ok, resized;

	mutex_lock(&display->lock);
	before = *panel;
	ok = lcdboard_panel_set(panel, board->model->id, field, text, why, sizeof(why));
	resized = !same_size(&before, panel);
	mutex_unlock(&display->lock);

	if (!ok)
		return lcdboard_refuse(dev_name(&board->dev), -EINVAL, "%s", why);

	announce(board, resized);
	return 0;
}

int lcdboard_display_set_input(struct lcdboard *board, const char *text)
{
	struct lcdboard_display *display = board->display;
	struct lcdboard_sink sink = { .model = board->model->id };
	bool moved;

	if (parse_input(dev_name(&board->dev), text, &sink))
		return -EINVAL;

	mutex_lock(&display->lock);
	moved = display->sink.source != sink.source;
	display->sink.source = sink.source;
	display->has_input = !is_none(text);
	mutex_unlock(&display->lock);

	announce(board, moved);
	return 0;
}

int lcdboard_display_set_connector(struct lcdboard *board, const char *text)
{
	struct lcdboard_display *display = board->display;
	int ret;

	mutex_lock(&display->lock);
	ret = parse_connector(dev_name(&board->dev), text, display->connector);
	mutex_unlock(&display->lock);
	if (ret)
		return ret;

	lcdboard_connector_update(board);
	sysfs_notify(&board->dev.kobj, NULL, "connector");
	return 0;
}

static int lcdboard_display_event(struct notifier_block *listener, unsigned long event, void *data)
{
	struct lcdboard *board = container_of(listener, struct lcdboard_display, listener)->board;
	const struct lcdboard_control *control = data;

	if (event == LCDBOARD_EVENT_STATUS) {
		lcdboard_bridge_update(board, false);
		lcdboard_notify_verdict(board);
	} else if (event == LCDBOARD_EVENT_VALUE) {
		if (control->role == LCDBOARD_ROLE_SOURCE)
			lcdboard_notify_modes(board);
		if (control->role == LCDBOARD_ROLE_SOURCE || control->role == LCDBOARD_ROLE_POWER ||
		    (control->groups & LCDBOARD_G_SIGNAL))
			lcdboard_signal_news(board);
	}

	return NOTIFY_OK;
}

/**
 * lcdboard_display_create() - make what a board's files need, before they can be seen
 * @board: the board
 * @config: a configuration that passed lcdboard_display_check()
 *
 * Return: the board's display side, for kfree() with the board, or NULL.
 */
struct lcdboard_display *lcdboard_display_create(struct lcdboard *board,
						 const struct lcdboard_config *config)
{
	struct lcdboard_display *display;
	struct statement statement;

	if (read_statement(dev_name(&board->dev), config, &statement))
		return NULL;

	display = kzalloc(sizeof(*display), GFP_KERNEL);
	if (!display)
		return NULL;

	display->board = board;
	display->listener.notifier_call = lcdboard_display_event;
	INIT_WORK(&display->signal_work, lcdboard_signal_work);
	INIT_LIST_HEAD(&display->follower);
	mutex_init(&display->lock);
	display->sink = statement.sink;
	display->has_input = statement.has_input;
	strscpy(display->connector, statement.connector, sizeof(display->connector));

	return display;
}

/* The board's device and its backlight exist by now. */
int lcdboard_display_add(struct lcdboard *board, const struct lcdboard_config *config)
{
	int ret;

	/* The folder is the command table's. The files go with the device. */
	if (lcdboard_signal_is_measured(board)) {
		ret = sysfs_merge_group(&board->dev.kobj, &lcdboard_verdict_group);
		if (ret)
			return ret;
	}

	ret = lcdboard_bridge_add(board, config->fwnode);
	if (ret)
		return ret;

	blocking_notifier_chain_register(&board->notifier, &board->display->listener);
	lcdboard_bridge_update(board, false);
	lcdboard_connector_add(board);

	return 0;
}

void lcdboard_display_remove(struct lcdboard *board)
{
	lcdboard_connector_remove(board);
	blocking_notifier_chain_unregister(&board->notifier, &board->display->listener);
	cancel_work_sync(&board->display->signal_work);
	lcdboard_bridge_remove(board);
}

/* No board is left, and the work queue still exists. */
void lcdboard_display_exit(void)
{
	lcdboard_connector_exit();
	lcdboard_bridge_exit();
}
