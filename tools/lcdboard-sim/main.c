// SPDX-License-Identifier: GPL-2.0
/* lcdboard-sim: plays an LCD controller board on a socket, a tty or a pty. */

#include <err.h>
#include <fcntl.h>
#include <getopt.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "port.h"

#define EXIT_USAGE	2

struct options {
	struct setup setup;
	struct port port;
	const char *set_ids;
	char *styles;
	const char *replay;
	const char *control;
	const char *command;
	u64 seed;
};

static const char usage[] =
	"Usage: lcdboard-sim --model MODEL [OPTION...] --socket PATH|--tcp PORT|--tty DEVICE|--pty LINK\n"
	"       lcdboard-sim --control PATH --send COMMAND\n"
	"Play an LCD controller board, or send a command to a running simulator.\n"
	"\n"
	"  --model MODEL    g19al-02, sgx-1920, galaxy-4, po-series, lg-signage,\n"
	"                   lg-tv, digital-view, nec-multisync or samsung-mdc\n"
	"  --baud N         the board's speed, if not its factory one\n"
	"  --set-ids LIST   a chain of displays, such as 1,2,5-9\n"
	"  --seed N         the seed of the faults (default 1)\n"
	"  --style LIST     styles of the firmware, such as value-only,hertz\n"
	"  --replay FILE    answer as the board in this lcdboardctl report did\n"
	"  --socket PATH    listen for the host on a Unix socket\n"
	"  --tcp PORT       listen for the host on this TCP port of 127.0.0.1\n"
	"  --tty DEVICE     use a serial port\n"
	"  --pty LINK       make a pseudo-terminal, and a link to it\n"
	"  --control PATH   the Unix socket for commands\n"
	"  --send COMMAND   send one command and print the answer; try --send help\n"
	"  --help           print this\n";

static long long number_option(const char *name, long long lowest, long long highest)
{
	long long number;

	if (!parse_number(optarg, lowest, highest, &number))
		errx(EXIT_USAGE, "--%s takes a number from %lld to %lld", name, lowest, highest);

	return number;
}

static void port_option(struct port *port, enum port_kind kind)
{
	if (port->kind != PORT_NONE)
		errx(EXIT_USAGE, "give only one of --socket, --tcp, --tty and --pty");

	port->kind = kind;
	port->path = optarg;
}

static void parse_options(int argc, char **argv, struct options *o)
{
	static const struct option known[] = {
		{ "model", required_argument, NULL, 'm' },
		{ "baud", required_argument, NULL, 'b' },
		{ "set-ids", required_argument, NULL, 'i' },
		{ "seed", required_argument, NULL, 'r' },
		{ "style", required_argument, NULL, 'y' },
		{ "replay", required_argument, NULL, 'p' },
		{ "socket", required_argument, NULL, PORT_SOCKET },
		{ "tcp", required_argument, NULL, PORT_TCP },
		{ "tty", required_argument, NULL, PORT_TTY },
		{ "pty", required_argument, NULL, PORT_PTY },
		{ "control", required_argument, NULL, 'c' },
		{ "send", required_argument, NULL, 's' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	int option;

	while ((option = getopt_long(argc, argv, "h", known, NULL)) != -1) {
		switch (option) {
		case 'm':
			o->setup.model = model_find(optarg);
			if (!o->setup.model)
				errx(EXIT_USAGE, "no such model as '%s'; there are " MODEL_NAMES,
				     optarg);
			break;
		case 'b':
			o->setup.baud = number_option("baud", MIN_BAUD, MAX_BAUD);
			break;
		case 'i':
			o->set_ids = optarg;
			break;
		case 'r':
			o->seed = number_option("seed", 0, LLONG_MAX);
			break;
		case 'y':
			o->styles = optarg;
			break;
		case 'p':
			o->replay = optarg;
			break;
		case PORT_TCP:
			o->port.number = number_option("tcp", 1, U16_MAX);
			fallthrough;
		case PORT_SOCKET:
		case PORT_TTY:
		case PORT_PTY:
			port_option(&o->port, option);
			break;
		case 'c':
			o->control = optarg;
			break;
		case 's':
			o->command = optarg;
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_SUCCESS);
		default:
			errx(EXIT_USAGE, "try --help");
		}
	}

	if (optind < argc)
		errx(EXIT_USAGE, "'%s' is not an option; try --help", argv[optind]);
}

static int send_command(const struct options *o)
{
	char answer[MAX_LINE + 1];
	const char *text;
	FILE *stream;

	if (!o->control || o->setup.model || o->port.kind != PORT_NONE || o->styles || o->replay)
		errx(EXIT_USAGE, "--send goes with --control, and with nothing else");
	if (strchr(o->command, '\n'))
		errx(EXIT_USAGE, "a command is one line");

	stream = fdopen(socket_connect(o->control), "r");
	if (!stream || dprintf(fileno(stream), "%s\n", o->command) < 0 ||
	    !fgets(answer, sizeof(answer), stream))
		errx(EXIT_FAILURE, "the simulator at %s did not answer", o->control);
	fclose(stream);

	answer[strcspn(answer, "\n")] = '\0';
	text = strchr(answer, ' ');
	if (strncmp(answer, "ok", strlen("ok")))
		errx(EXIT_FAILURE, "%s", text ? text + 1 : answer);
	if (text && (puts(text + 1) == EOF || fflush(stdout)))
		err(EXIT_FAILURE, "cannot print the answer");

	return EXIT_SUCCESS;
}

/* Runs the control command that an option stands for, and exits with @status if it fails. */
static void obey(struct sim *sim, const char *command, const char *argument, int status)
{
	char line[MAX_LINE], answer[MAX_LINE];

	scnprintf(line, sizeof(line), "%s%s", command, argument);
	sim_control(sim, line, answer);
	if (strncmp(answer, "ok", strlen("ok")))
		errx(status, "%s", answer + strlen("error "));
}

static void prepare(struct sim *sim, const struct options *o)
{
	if (o->styles) {
		for (char *comma = o->styles; (comma = strchr(comma, ','));)
			*comma = ' ';
		obey(sim, "style ", o->styles, EXIT_USAGE);
	}

	/* With a folder in front, even a file named "clear" is taken as a file. */
	if (o->replay)
		obey(sim, *o->replay == '/' ? "replay " : "replay ./", o->replay, EXIT_FAILURE);
}

/*
 * A closed standard descriptor would go to the port, and our messages down the line.
 * Its stand-in can be neither read nor written.
 */
static void fill_standard_descriptors(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/", O_PATH) != fd)
			err(EXIT_FAILURE, "cannot replace a closed standard descriptor");
}

int main(int argc, char **argv)
{
	struct options o = { .seed = 1 };
	static struct sim sim;

	fill_standard_descriptors();
	parse_options(argc, argv, &o);
	if (o.command)
		return send_command(&o);

	if (!o.setup.model || o.port.kind == PORT_NONE)
		errx(EXIT_USAGE, "give --model, and one of --socket, --tcp, --tty and --pty; try --help");
	if (o.set_ids && !o.setup.model->highest_id)
		errx(EXIT_USAGE, "the %s has no Set ID", o.setup.model->name);
	if (o.set_ids && !parse_set_ids(o.set_ids, &o.setup))
		errx(EXIT_USAGE, "--set-ids takes distinct IDs from %d to %u, such as 1,2,5-9",
		     !o.setup.model->has_id_0, o.setup.model->highest_id);
	if (!o.setup.baud)
		o.setup.baud = o.setup.model->baud;

	sim.seed = o.seed;
	sim_start(&sim, &o.setup);
	prepare(&sim, &o);
	serve(&sim, &o.port, o.control);
	chain_free(&sim.chain);

	return EXIT_SUCCESS;
}
