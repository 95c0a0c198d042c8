namespace HsCheck.Cli.Tests;

/// <summary>Verilog as a model, and the inputs in tests/Faults/verilog.</summary>
public sealed class VerilogTests : IDisposable
{
    private const string Fifo = "samples/circuits/fifo.sv";
    private const string FifoSpec = "samples/circuits/fifo.hsl";
    private const string Faults = "tests/Faults/verilog";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("violated", "", "alias.aag", "always{cnt <= 3}")]
    [InlineData("holds", "", "alias.aag", "always{half <-> \"cnt[2] half\"}")]
    [InlineData("holds", "", "alias-hier.aag", "always{u.q <= 3 & u.q = n}")]
    [InlineData("violated", "", "zinit.aag", "always{n <= 3}")]
    [InlineData("holds", "", "zinit.aag", "first{n = 4}")]
    [InlineData("holds", "reading-assumed", "dropped-assert.aag")]
    public void ACircuitFromYosysHasAllItsNames(string verdicts, string codes, string file, params string[] others) =>
        Run([$"{Faults}/{file}", .. others, "--format=json"])
            .Should()
            .Match<Ran>(ran => ran.Verdicts == verdicts && ran.Codes == codes);

    [ToolFact("yosys")]
    public void ARegisterWithoutAnInitialValueIsFreeUnderZinit()
    {
        string script =
            $"read_verilog {Repository.At($"{Faults}/uninit.v")}; proc; techmap; aigmap; write_aiger -ascii -symbols -zinit free.aag";
        Start("yosys", ["-q", "-p", script], directory: _scratch.Root).ExitCode.Should().Be(0);
        Run(_scratch.At("free.aag"), "first{!mode}", "always{mode <-> !bad}", "--format=json")
            .Verdicts.Should()
            .Be("violated holds");
    }

    [YosysTheory]
    [InlineData("violated", "fsm.v", "G (rst -> X G st != 3)")]
    [InlineData("violated", "constbit.v", "always{c <= 3}")]
    [InlineData("violated", "uninit.v", "always{!bad}")]
    [InlineData(
        "holds",
        "offset.v",
        "always{(b0 <-> b[0]) & (hi <-> a[4]) & (b0 <-> b >= 8) & s = -1 & s < 0} & always(min{s} = -1)"
    )]
    [InlineData("holds", "asyncreset.v", "G (rst -> c = 0 & X c = 0)")]
    [InlineData("violated", "dropped-assert.sv")]
    [InlineData("holds holds holds", "clocked-assume.sv", "always {!a}", "G !a", "AG !a")]
    [InlineData("holds violated", "fsm.v", "first{st = 0}", "first{!busy}", "--reset=rst")]
    [InlineData("holds violated holds violated", "uart.sv", "--top=top", "--only=a_level", "--only=a_idle*", "--only=c_*")]
    [InlineData("violated", "uart.sv", "--define=BUG", "--only=a_level")]
    [InlineData("violated", "uart.sv", "--param=A=3", "always {level <= 4}")]
    public void ADesignKeepsItsMeaning(string verdicts, string file, params string[] others) =>
        Run([$"{Faults}/{file}", .. others, "--format=json"])
            .Should()
            .Match<Ran>(ran => ran.Verdicts == verdicts && ran.Errors == "");

    [YosysTheory]
    [InlineData("violated", "", "wire [2:0] v = 0; always @* assert (v[d] == 0);")]
    [InlineData("violated", "", "always @* assert (d / d == 1 || d / d == 3);")]
    [InlineData("violated", "", "wire w = a ? 1'bx : 1'b0; always @* assert (!w);")]
    [InlineData("violated", "", "wire w; always @* assert (!w);")]
    [InlineData("holds", "", "reg l = 0; always @* if (a) l = d[0]; always @* assert (!a || l == d[0]);")]
    [InlineData("holds", "", "reg q = 0; always @(negedge clk) q <= a; always @(negedge clk) if (q) assert ($past(a));")]
    [InlineData(
        "holds",
        "",
        "(* anyconst *) reg k; reg q = 0; always @(posedge clk) begin q <= 1; if (q) assert ($stable(k)); end"
    )]
    [InlineData("holds", "", "initial assume (a); reg q = 0; always @(posedge clk) q <= q | a; always @* assert (q | a);")]
    [InlineData("violated", "", "assert property (s_eventually a);")]
    [InlineData("holds", "", "assume property (s_eventually d == 3); assert property (s_eventually d[0]);")]
    [InlineData("holds", "letter-never-holds", "reg q = 0; always @(posedge clk) begin q <= 0; if (q) assert (a); end")]
    [InlineData("holds", "letter-never-holds", "always @* begin assume (!a); if (a) assert (d == 0); end")]
    [InlineData("holds", "no-fair-run", "always @* begin assume (a && !a); assert (d == 0); end")]
    [InlineData("violated", "yosys-warning", "always @* assert (typo);")]
    [InlineData(
        "holds",
        "yosys-warning",
        "always @* assert (a | !a);\n// synopsys translate_off\nalways @* assert (a);\n// synopsys translate_on"
    )]
    public void AStatementIsAboutItsOwnCycleAndEveryValueOfX(string verdicts, string codes, string body)
    {
        Ran ran = Run(Module(body), "--format=json");
        (ran.Verdicts, ran.Codes).Should().Be((verdicts, codes), ran.Errors);
    }

    [YosysTheory]
    [InlineData(
        "m.sv:2:1: error: Yosys: syntax error",
        "no concurrent assertion",
        "assert property (@(posedge clk) a |-> d == 0);"
    )]
    [InlineData("m.sv:3:1: error", "ignores bind", "always @* assert (1); /* bind\n*/ wire w; bind top other o (a);")]
    [InlineData("m.sv:2:", "both edges of 'clk'", "reg p, q; always @(posedge clk) p <= a; always @(negedge clk) q <= p;")]
    [InlineData("m.sv:2:", "2 clocks, 'a' and 'clk'", "reg p, q; always @(posedge clk) p <= 1; always @(posedge a) q <= p;")]
    [InlineData("m.sv:2:", "the clock 'gated' is made inside", "wire gated = clk & a; reg q; always @(posedge gated) q <= !q;")]
    [InlineData(
        "m.sv:2:",
        "'l' reads the clock 'clk' as data",
        "reg l, q; always @* if (!clk) l = a; always @(posedge clk) q <= l;"
    )]
    [InlineData("m.sv:2:", "combinational loop", "wire p, q; assign p = a & q; assign q = !p;")]
    [InlineData("m.sv:2:", "'q' has several drivers", "reg q; always @(posedge clk) q <= a; always @(posedge clk) q <= !a;")]
    [InlineData("error", "Give the file of that module", "other o (a);")]
    [InlineData("error", "'top' has no assert or cover", "wire w = a;")]
    [InlineData(
        "error",
        "2 modules could be the top: other, top; name one with --top",
        "endmodule module other (input a); wire w = a;"
    )]
    public void WhatWouldBeLostIsRefused(string place, string cause, string body) =>
        Run(Module(body))
            .Should()
            .Match<Ran>(ran => ran.ExitCode == 2 && ran.Errors.Contains(place) && ran.Errors.Contains(cause));

    [ToolFact("yosys")]
    public void ACoverPassesIfItCanBeReached()
    {
        Ran ran = Run(Module("always @* begin can: cover (d == 3); cannot: cover (d > 3); end"));
        ran.Output.Should().Contain("✓ reached: can ").And.Contain("✗ cannot be reached: cannot");
        ran.ExitCode.Should().Be(1);
    }

    [ToolFact("yosys")]
    public void AResetLeavesWhatOneCycleOfItCanLeadTo()
    {
        string design = Module(
            "reg [1:0] p, q, kept, k = 1; always @(posedge clk) begin p <= d; q <= ~d; k <= k + 1; if (!a) kept <= 0; end"
        );
        Run(
            design,
            "--reset=a & d != 0",
            "first{p + q = 3 & p != 0 & k = 2}",
            "first{p != 2}",
            "first{kept != 3}",
            "G (d = 1 -> X p = 1)",
            "--format=json"
        )
            .Verdicts.Should()
            .Be("holds violated violated holds");
        Run(design, "--reset=k = 0", "true").Errors.Should().Contain("--reset cannot hold");
    }

    [ToolFact("yosys")]
    public void WhatUsersTypeStaysText()
    {
        string marker = _scratch.At("marker");
        string odd = _scratch.Write("a; write_verilog [x] \"q\" #.sv", File.ReadAllText(Repository.At(Fifo)));
        _scratch.Write("a; write_verilog x \"q\" #.sv", "not Verilog");
        Run(odd, "--reset=rst", $"--define=UNUSED=1; write_verilog {marker}").ExitCode.Should().Be(0);
        foreach (string option in (string[])["--top=fifo", "--param=WIDTH=1", "--define=A"])
        {
            Run(Fifo, $"{option}; write_verilog {marker}").ExitCode.Should().Be(2);
            Run(Fifo, $"{option}\nwrite_verilog {marker}").ExitCode.Should().Be(2);
        }

        File.Exists(marker).Should().BeFalse();
    }

    [ToolFact("yosys")]
    public void ADesignHasSeveralFilesAndASpecItsOwnOptions()
    {
        string inner = _scratch.Write(
            "inner.v",
            "module inner #(parameter N = 1) (output [3:0] bit);\nassign bit = N + `EXTRA;\nendmodule"
        );
        string outer = _scratch.Write(
            "outer.v",
            "module outer #(parameter N = 1) (output [3:0] o);\ninner #(N) i (o);\nendmodule"
        );
        Run(outer, inner, "--define=EXTRA=2", "always {i.bit = 3}").ExitCode.Should().Be(0);
        _scratch.Write("one.hsl", "model outer.v\nsource inner.v\ntop outer\ndefine EXTRA=1\nparam N=4\nalways {o = 5}");
        _scratch.Write("two.hsl", "model outer.v\nsource inner.v\ndefine EXTRA=0\nparam N=-1\nalways {o = 15}");
        Run("batch", _scratch.Root, "--format=json").Verdicts.Should().Be("holds holds");
        Run(outer, inner, "--define=EXTRA", "true", "-o", inner).Errors.Should().Contain("input");
    }

    [Fact]
    public void WithoutYosysItSaysHowToGetIt() =>
        Run(Fifo, "--yosys", _scratch.At("none"))
            .Should()
            .Match<Ran>(ran => ran.ExitCode == 2 && ran.Errors.Contains("apt install yosys"));

    [ToolFact("yosys")]
    public void YosysRunsUnderTheTimeLimit() =>
        Run(
                Module("integer i; reg [31:0] s; always @* begin s = 0; for (i = 0; i < 1000000000; i = i + 1) s = s + d; end"),
                "--timeout=0.3"
            )
            .Should()
            .Match<Ran>(ran => ran.ExitCode == 3 && ran.Output.Contains("while running Yosys"));

    [ToolFact("yosys", "iverilog", "vcd2fst")]
    public void OneSpecRunsOnTheDesignItsCounterexampleAndASimulation()
    {
        Run(Fifo, FifoSpec, "--deny=all").ExitCode.Should().Be(0);
        Ran broken = Run(Fifo, FifoSpec, "--define=BUG", "--format=json");
        broken.Verdicts.Should().Be("violated violated holds holds");

        string path = _scratch.At("path.vcd");
        Run(Fifo, FifoSpec, "--define=BUG", "--only=never-overfull", "--format=vcd", "-o", path).ExitCode.Should().Be(1);
        File.ReadAllText(path)
            .Should()
            .Contain("level [2:0] $end")
            .And.Contain("$scope module writer")
            .And.NotContain("level[0]");
        Start("vcd2fst", [path, _scratch.At("path.fst")]).ExitCode.Should().Be(0);
        Ran again = Run(path, FifoSpec, "--format=json");
        (again.Verdicts, again.Field("rows")[0])
            .Should()
            .Be((broken.Verdicts, $"{broken.Results[0]["counterexample"]!["length"]}"));
        Run(path, "true", "--format=json").Field("rows").Should().Equal(again.Field("rows")[0]);

        foreach (
            (string macro, string verdicts) in ((string, string)[])[("", "holds holds holds holds"), ("-DBUG", broken.Verdicts)]
        )
        {
            string files = $"'{Repository.At("samples/circuits/fifo_bench.sv")}' '{Repository.At(Fifo)}'";
            Start("bash", ["-c", $"iverilog -g2012 {macro} -o sim {files} && vvp sim"], directory: _scratch.Root)
                .ExitCode.Should()
                .Be(0);
            Run(_scratch.At("fifo.vcd"), FifoSpec, "--scope=bench.dut", "--format=json").Verdicts.Should().Be(verdicts);
        }
    }

    [ToolFact("yosys")]
    public void TheArbiterIsTheSameAsVerilogAndAsACircuit()
    {
        Run("samples/circuits/arbiter.v", "samples/circuits/arbiter.hsl", "--engine=sat", "--deny=all").ExitCode.Should().Be(0);
        Run(
            "samples/circuits/arbiter.v",
            "samples/circuits/arbiter.hsl",
            "--only=shorter-wait",
            "--format=vcd",
            "-o",
            _scratch.At("wait.vcd")
        );
        Run("find", _scratch.At("wait.vcd"), "{req[0] & !grant[0]} & len = 9").ExitCode.Should().Be(0);
    }

    [ToolFact("yosys")]
    public void TheLibraryTakesADesignsOptions()
    {
        var model = KripkeStructure.Load(Repository.At(Fifo));
        model
            .Properties.Select(property => (property.Name, property.IsCover))
            .Should()
            .Equal(("never_overfull", false), ("fills_up", true));
        var bounded = Formula.Parse("always {level <= 4}");
        ModelChecker.Check(model, bounded, new CheckOptions { Reset = "rst" }).Verdict.Should().Be(Verdict.Holds);
        ModelChecker.Check(model, bounded).Verdict.Should().Be(Verdict.Violated);
    }

    public void Dispose() => _scratch.Dispose();

    private string Module(string body) =>
        _scratch.Write("m.sv", $"module top (input clk, a, input [1:0] d);\n{body}\nendmodule\n");
}
