/* SPDX-License-Identifier: GPL-2.0 */
/* The name of a port on the network: tcp://HOST:PORT. */
#ifndef LCDBOARDCTL_ADDRESS_H
#define LCDBOARDCTL_ADDRESS_H

#include "util.h"

#define ADDRESS_PREFIX "tcp://"
/* The driver's limit on the name of a port. */
#define ADDRESS_SIZE 96
#define ADDRESS_FORM "tcp://HOST:PORT, such as tcp://192.0.2.7:4001 or tcp://[2001:db8::7]:4001, in at most 95 bytes"

/* @name is its one spelling. */
struct address {
	char name[ADDRESS_SIZE];
	char host[ADDRESS_SIZE];
	int port;
};

/* Whether @word is meant as an address, even if it is no valid one. */
bool is_address(const char *word);
bool address_parse(const char *word, struct address *address);

#endif /* LCDBOARDCTL_ADDRESS_H */
