// A queue of four entries, with its requirements. With BUG defined, it takes a fifth.
module pointer (input clk, rst, step, output reg [2:0] at);
  always @(posedge clk)
    if (rst) at <= 0;
    else if (step) at <= at + 1;
endmodule

module fifo #(parameter WIDTH = 4) (
  input clk, rst, push, pop,
  input [WIDTH-1:0] din,
  output [WIDTH-1:0] dout,
  output [2:0] level,
  output full, empty
);
  reg [WIDTH-1:0] entries [0:3];
  wire [2:0] head, tail;
  pointer writer (clk, rst, push && !full, tail);
  pointer reader (clk, rst, pop, head);

  assign level = tail - head;
  assign empty = level == 0;
`ifdef BUG
  assign full = level > 4;
`else
  assign full = level == 4;
`endif
  assign dout = entries[head[1:0]];
  always @(posedge clk) if (push && !full) entries[tail[1:0]] <= din;

`ifdef FORMAL
  always @(posedge clk) begin
    no_pop_when_empty: assume (!(pop && empty));
    never_overfull: assert (level <= 4);
    fills_up: cover (full);
  end
`endif
endmodule
