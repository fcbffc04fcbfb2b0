// SPDX-License-Identifier: GPL-2.0
/* The drm-check command: judge what a GPU offers on a connector, and what it is sending. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/json.h"
#include "base/message.h"
#include "picture/connector.h"
#include "picture/target.h"
#include "commands.h"

#ifdef HAVE_LIBDRM
#include <xf86drm.h>
#include <xf86drmMode.h>

struct survey {
	const struct args *args;
	struct target target;
	const char *wanted;	/* a connector's name, or NULL for all that are connected */
	char *seen;		/* the names of the others, for a message */
	char *open_error;
	bool has_own_panel;
	unsigned int connectors, modes, unsupported;
};

static struct lcdboard_timing timing_of(const drmModeModeInfo *mode)
{
	unsigned int scans = (mode->flags & DRM_MODE_FLAG_DBLSCAN ? 2 : 1) * max(mode->vscan, 1);

	return (struct lcdboard_timing) {
		mode->clock, mode->hdisplay, mode->hsync_start, mode->hsync_end, mode->htotal,
		mode->vdisplay * scans, mode->vsync_start * scans, mode->vsync_end * scans,
		mode->vtotal * scans, mode->flags & DRM_MODE_FLAG_INTERLACE ? LCDBOARD_INTERLACED : 0
	};
}

static bool same_timing(const drmModeModeInfo *a, const drmModeModeInfo *b)
{
	return !memcmp(a, b, offsetof(drmModeModeInfo, vrefresh)) && a->flags == b->flags;
}

static void check_mode(struct survey *survey, const drmModeModeInfo *mode, bool current)
{
	struct lcdboard_timing timing = timing_of(mode);
	struct lcdboard_rates rates = lcdboard_timing_rates(&timing);
	bool preferred = mode->type & DRM_MODE_TYPE_PREFERRED;
	char why[LCDBOARD_REASON_SIZE];
	enum lcdboard_verdict verdict = lcdboard_judge(&survey->target.sink, &timing, why,
						       sizeof(why));

	survey->modes++;
	survey->unsupported += verdict == LCDBOARD_VERDICT_UNSUPPORTED;

	if (json_mode) {
		json_object(NULL);
		timing_to_json(&timing);
		json_bool("current", current);
		json_bool("preferred", preferred);
		json_string("verdict", lcdboard_verdict_name(verdict));
		json_string("reason", why);
		json_end();
		return;
	}

	printf("  %-11s %3u.%02u Hz %3u.%02u MHz  %s%s%s",
	       size_name(rates.width, rates.height, rates.interlaced),
	       LCDBOARD_MILLI_ARG(rates.refresh_millihz), LCDBOARD_MILLI_ARG(rates.clock_khz),
	       lcdboard_verdict_name(verdict), current ? " (current)" : "",
	       preferred ? " (preferred)" : "");
	if (verdict == LCDBOARD_VERDICT_UNSUPPORTED)
		printf(": %s", why);
	putchar('\n');
}

static bool get_current_mode(int fd, const drmModeConnector *connector, drmModeModeInfo *mode)
{
	drmModeEncoder *encoder = drmModeGetEncoder(fd, connector->encoder_id);
	drmModeCrtc *crtc = encoder ? drmModeGetCrtc(fd, encoder->crtc_id) : NULL;
	bool valid = crtc && crtc->mode_valid;

	if (valid)
		*mode = crtc->mode;
	drmModeFreeCrtc(crtc);
	drmModeFreeEncoder(encoder);
	return valid;
}

/* What matters is the input that this connector feeds, which may not be the one on show. */
static void choose_source(struct survey *survey, const char *connector)
{
	struct target *target = &survey->target;

	if (!input_option(survey->args) && !target_read_source(target, "panel/input") &&
	    !connector_guess_input(connector, &target->sink))
		target_find_source(survey->args, target);
}

/* Every mode may be one that the board can show, and the picture still be scaled. */
static void check_panel(const struct survey *survey, const drmModeConnector *connector)
{
	const struct lcdboard_panel *panel = &survey->target.sink.panel;
	bool offered = false;

	if (!panel->width)
		return;
	for (int i = 0; i < connector->count_modes; i++)
		offered |= connector->modes[i].hdisplay == panel->width &&
			   connector->modes[i].vdisplay == panel->height;
	if (json_mode)
		json_bool("panel_offered", offered);
	else if (!offered)
		printf("  warning: the panel's own size, %s, is not offered, so the board has to scale the picture\n",
		       size_name(panel->width, panel->height, false));
}

static void check_connector(struct survey *survey, int fd, const drmModeConnector *connector,
			    const char *name)
{
	const struct lcdboard_sink *sink = &survey->target.sink;
	drmModeModeInfo current;
	bool is_lit;

	is_lit = get_current_mode(fd, connector, &current);
	survey->connectors++;
	choose_source(survey, strchr(name, '-') + 1);

	if (json_mode) {
		json_object(NULL);
		json_string("name", name);
		sink_to_json(sink);
		json_array("modes");
	} else {
		printf("%s, into the %s input of the %s:\n", name,
		       lcdboard_sink_source_name(sink->source), sink->model->name);
	}

	/* A compositor can set a mode that is in no list. If it is listed, the list has its type. */
	for (int i = 0; is_lit && i < connector->count_modes; i++)
		if (same_timing(&current, &connector->modes[i]))
			current = connector->modes[i];
	if (is_lit)
		check_mode(survey, &current, true);

	for (int i = 0; i < connector->count_modes; i++)
		if (!is_lit || !same_timing(&current, &connector->modes[i]))
			check_mode(survey, &connector->modes[i], false);

	if (json_mode)
		json_end();
	check_panel(survey, connector);
	if (json_mode)
		json_end();
}

static void consider_connector(struct survey *survey, int fd, const char *card, u32 id)
{
	char *name __autofree = NULL;
	drmModeConnector *connector = drmModeGetConnector(fd, id);
	const char *bare;

	if (!connector)
		return;

	name = xasprintf("%s-%s-%u", card,
			 drmModeGetConnectorTypeName(connector->connector_type) ?: "Unknown",
			 connector->connector_type_id);
	bare = name + strlen(card) + 1;

	if (!survey->wanted && connector_is_built_in(bare))
		survey->has_own_panel = true;
	else if (survey->wanted ?
		 !strcasecmp(survey->wanted, name) || !strcasecmp(survey->wanted, bare) :
		 connector->connection != DRM_MODE_DISCONNECTED && connector->count_modes)
		check_connector(survey, fd, connector, name);
	else
		xappend(&survey->seen, " %s", name);

	drmModeFreeConnector(connector);
}

static void check_card(struct survey *survey, const char *card)
{
	char *path __autofree = xasprintf(DRI_DIR "/%s", card);
	int fd = open(path, O_RDWR | O_CLOEXEC);
	drmModeRes *resources;

	if (fd < 0) {
		if (!survey->open_error)
			survey->open_error = xasprintf("cannot open %s: %s%s", path, strerror(errno),
						       errno == EACCES ?
						       "; run as root, or join the video group" : "");
		return;
	}

	/* A card that only renders has none. */
	resources = drmModeGetResources(fd);
	for (int i = 0; resources && i < resources->count_connectors; i++)
		consider_connector(survey, fd, card, resources->connectors[i]);

	drmModeFreeResources(resources);
	close(fd);
}

static int explain_nothing_found(const struct survey *survey)
{
	if (survey->connectors)
		return fail("%s offers no mode; is anything connected to it?", survey->wanted);
	if (survey->open_error)
		return fail("%s", survey->open_error);
	if (!survey->seen && survey->has_own_panel)
		return fail("the only connector is this computer's own panel");
	if (!survey->seen)
		return fail("no DRM connector in " DRI_DIR "; is the GPU's driver loaded?");
	if (survey->wanted)
		return fail("no connector '%s'; there are:%s", survey->wanted, survey->seen);
	return fail("nothing is connected to any of:%s", survey->seen);
}

static int conclude(const struct survey *survey)
{
	if (!survey->modes)
		return explain_nothing_found(survey);
	if (survey->open_error)
		note("%s", survey->open_error);

	if (json_mode) {
		json_end();
		json_int("unsupported", survey->unsupported);
		json_end();
	} else if (survey->unsupported) {
		printf("\nThe board cannot show %u of these %u modes. 'lcdboardctl edid --install' takes them away.\n",
		       survey->unsupported, survey->modes);
	} else {
		printf("\nThe board can show all %u modes.\n", survey->modes);
	}
	return survey->unsupported ? EXIT_FAILED : EXIT_DONE;
}

int cmd_drm_check(const struct args *args)
{
	char *stated __autofree = NULL;
	struct names cards __autofree_names = dir_list(DRI_DIR);
	struct survey survey = { .args = args };
	int status = target_find_board(args, &survey.target);

	if (!status && input_option(args))
		status = target_find_source(args, &survey.target);
	if (status)
		return status;

	if (*survey.target.board.name)
		stated = file_text(survey.target.board.dir, "connector");
	if (args->count)
		survey.wanted = args->word[0];
	else if (stated && *stated && !streq(stated, "none"))
		survey.wanted = stated;

	if (json_mode) {
		json_object(NULL);
		json_array("connectors");
	}
	for (size_t i = 0; i < cards.count; i++)
		if (starts_with(cards.name[i], "card"))
			check_card(&survey, cards.name[i]);

	status = conclude(&survey);
	free(survey.seen);
	free(survey.open_error);
	return status;
}
#else
int cmd_drm_check(const struct args *args)
{
	return fail("drm-check needs libdrm, and this lcdboardctl was built without it");
}
#endif /* HAVE_LIBDRM */
