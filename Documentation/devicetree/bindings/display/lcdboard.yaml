# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/lcdboard.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LCD controller boards with an RS-232 control port

maintainers:
  - The lcdboard developers <lcdboard@localhost.invalid>

description:
  These boards scale a VGA, DVI, HDMI or video signal to an LVDS panel, and drive
  its backlight. The node is a child of the UART that controls the board. No
  board can report which panel it drives, so the node may say. ACPI takes the
  same properties through PRP0001.

properties:
  compatible:
    enum:
      - digitalview,controller
      - digitalview,sgx-1920
      - lcdboard,g19al-02
      - lcdboard,galaxy-4
      - lcdboard,po-series
      - lg,signage
      - lg,tv
      - nec,multisync
      - samsung,mdc

  current-speed:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The baud rate. The default is 2400 for the SGX-1920 and the Galaxy 4,
      115200 for the PO Series, and 9600 for the others.

  label:
    description: A name that tells this board from others.

  set-ids:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The Set IDs of the displays that share the line. Without it there is one,
      which is addressed as ID 0 if a G19AL-02 or Samsung's, and else as ID 1.
    minItems: 1
    maxItems: 99
    items:
      minimum: 0
      maximum: 1000

  lcdboard,set-id-list:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The same as a text, such as "1+2+5-9", for an overlay whose parameters
      cannot give a list of numbers. It has at most 127 characters.
    pattern: "^[0-9]+(-[0-9]+)?([,+][0-9]+(-[0-9]+)?)*$"

  lcdboard,set-labels:
    $ref: /schemas/types.yaml#/definitions/string-array
    description:
      The labels of single displays, each as "ID=TEXT". The others have label.
    minItems: 1
    maxItems: 99
    items:
      pattern: "^[0-9]+=.{1,63}$"

  lcdboard,set-label-list:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The same as one text, such as "1=left+2=right", for an overlay.
    pattern: "^[0-9]+=[^+]{1,63}([+][0-9]+=[^+]{1,63})*$"

  lcdboard,panel:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The panel's resolution, such as "1366x768", or the part number of a panel
      in the SGX-1920's selector table. A resolution has at least the pixels of
      640x480, and fits in 1920x1200 or 1200x1920.

  lcdboard,sw3:
    $ref: /schemas/types.yaml#/definitions/string
    pattern: "^[01]{8}$"
    description:
      The SGX-1920's panel selector, position 1 first, with 1 for ON. It implies
      lcdboard,panel, and must agree with it if both are given.

  lcdboard,sw4:
    $ref: /schemas/types.yaml#/definitions/string
    pattern: "^[01]{2}1[01]{3}$"
    description: The SGX-1920's LVDS format switches, in the same form.

  lcdboard,input:
    $ref: /schemas/types.yaml#/definitions/string
    description: The input of the board that this host's picture goes to.
    enum: [vga, dvi, hdmi, composite, composite2, svideo, svideo2, component,
           component2, sdi, sdi2]
    default: dvi

  lcdboard,connector:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The host's output that feeds the board, such as "HDMI-A-1", where no graph
      leads from it to the port below.

  lcdboard,connector-type:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The type of the host's socket, where a graph leads to the port below. The
      default is the type of the board's input.
    enum: [HDMI-A, DVI-D, DVI-I, VGA, DP, Composite, SVIDEO, Component]

  lcdboard,backlight-min:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The lowest backlight level at which the panel is still lit. The driver
      sends no lower one. It is at most the model's highest level.
    default: 0

  lcdboard,quirks:
    $ref: /schemas/types.yaml#/definitions/string-array
    description:
      The ways in which the board's firmware differs from its datasheet. A string
      may hold several, with commas, plus signs or blanks between them. See
      Documentation/admin-guide/lcdboard/quirks.rst for their meanings and limits.
    minItems: 1
    maxItems: 32
    items:
      pattern: "^(((backlight-max|reply-ms|gap-ms)=[0-9]+|write-only|answers-sets|\
        offline-disconnects|port-stays-open|source-by-kb|wall-rows-first|\
        no-(probe|overlap|echo|key-echo|(power|switch|dimming|frequency)-query|\
        per-source))([,+ ]+|$))+$"

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description:
      The input that lcdboard,input names. The board ends the display pipeline,
      in place of a connector or a panel.

dependencies:
  lcdboard,connector-type: [port]

required:
  - compatible

allOf:
  - if:
      properties:
        compatible:
          const: lcdboard,g19al-02
    then:
      properties:
        lcdboard,input:
          enum: [vga, dvi, composite, svideo, component]
        set-ids:
          items:
            maximum: 99

  - if:
      properties:
        compatible:
          const: nec,multisync
    then:
      properties:
        set-ids:
          items:
            maximum: 100

  # On all others, 0 is no display's own ID.
  - if:
      properties:
        compatible:
          const: samsung,mdc
    then:
      properties:
        set-ids:
          items:
            maximum: 255
    else:
      properties:
        set-ids:
          items:
            minimum: 1

  - if:
      not:
        properties:
          compatible:
            enum: ["lcdboard,g19al-02", "lg,signage", "lg,tv", "nec,multisync", "samsung,mdc"]
    then:
      properties:
        set-ids: false
        lcdboard,set-id-list: false
        lcdboard,set-labels: false
        lcdboard,set-label-list: false

  - not:
      required: [set-ids, "lcdboard,set-id-list"]

  - not:
      required: ["lcdboard,set-labels", "lcdboard,set-label-list"]

  # These have an EDID of their own.
  - if:
      properties:
        compatible:
          enum: ["digitalview,controller", "lg,signage", "lg,tv", "nec,multisync", "samsung,mdc"]
    then:
      properties:
        lcdboard,input: false
        lcdboard,panel: false
        port: false

  - if:
      properties:
        compatible:
          const: lcdboard,galaxy-4
    then:
      properties:
        lcdboard,input:
          enum: [vga, dvi, component]

  - if:
      properties:
        compatible:
          const: lcdboard,po-series
    then:
      properties:
        lcdboard,input:
          enum: [vga, dvi, hdmi]

  - if:
      not:
        properties:
          compatible:
            const: digitalview,sgx-1920
    then:
      properties:
        lcdboard,sw3: false
        lcdboard,sw4: false

additionalProperties: false

examples:
  - |
    serial {
        display {
            compatible = "digitalview,sgx-1920";
            label = "bridge-console";
            lcdboard,sw3 = "00001100";
            lcdboard,sw4 = "011000";
            lcdboard,input = "dvi";
            lcdboard,connector-type = "HDMI-A";
            lcdboard,quirks = "no-probe", "backlight-max=100+reply-ms=500";

            port {
                lcdboard_in: endpoint {
                    remote-endpoint = <&dvi_encoder_out>;
                };
            };
        };
    };

  - |
    serial {
        display {
            compatible = "lcdboard,g19al-02";
            current-speed = <9600>;
            set-ids = <1 2 3 4>;
            lcdboard,panel = "1920x1080";
            lcdboard,connector = "HDMI-A-1";
        };
    };

  - |
    serial {
        display {
            compatible = "samsung,mdc";
            set-ids = <0 1>;
        };
    };
