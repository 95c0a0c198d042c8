// Writes fifo.vcd: iverilog -g2012 -o bench fifo_bench.sv fifo.sv && vvp bench
module bench;
  reg clk = 0, rst = 1, push = 0, wants = 0;
  reg [3:0] din = 0;
  wire [3:0] dout;
  wire [2:0] level;
  wire full, empty;
  wire pop = wants && !empty;
  integer seed = 7;

  fifo dut (clk, rst, push, pop, din, dout, level, full, empty);

  always #5 clk = !clk;
  always @(posedge clk) begin
    rst <= 0;
    push <= $dist_uniform(seed, 0, 2) != 0;
    wants <= $dist_uniform(seed, 0, 2) == 0;
    din <= din + 1;
  end

  initial begin
    $dumpfile("fifo.vcd");
    $dumpvars(0, dut);
    #300 $finish;
  end
endmodule
