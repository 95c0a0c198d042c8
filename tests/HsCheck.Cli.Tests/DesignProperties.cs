using System.Text.Json.Nodes;

namespace HsCheck.Cli.Tests;

public sealed class DesignProperties : IDisposable
{
    private static readonly int Designs = Environment.GetEnvironmentVariable("HSCHECK_SWEEP") is null ? 15 : 90;

    private readonly Scratch _scratch = new();

    [ToolFact("yosys", "iverilog")]
    public void ASimulationIsAPathOfTheModelAndWithoutUnknownsTheOnlyOneWithItsInputs()
    {
        foreach (RandomDesign design in Enumerable.Range(1, Designs).Select(seed => new RandomDesign(seed)))
        {
            var model = Source.Open(_scratch.Write("top.v", design.Design));
            _scratch.Write("tb.v", design.Bench);
            Start("bash", ["-c", "iverilog -g2012 -o sim tb.v top.v && vvp sim"], directory: _scratch.Root)
                .ExitCode.Should()
                .Be(0, design.Design);
            (string Name, string Value)[][] cycles = Cycles(design);
            cycles.Should().HaveCount(RandomDesign.Cycles);
            string path = Pattern(cycles, _ => true);
            string inputs = Pattern(cycles, name => RandomDesign.Inputs.Contains(name.Split('[')[0]));
            Report report = Spec.Parse($"refute !{path}\n{(design.HasUnknowns ? "" : $"check {inputs} -> {path}")}")
                .Check(model, new CheckOptions { Engine = Engine.Sat });
            report.Passed.Should().BeTrue("of\n{0}\n{1}", design.Design, report);
        }
    }

    public void Dispose() => _scratch.Dispose();

    private static string Pattern((string Name, string Value)[][] cycles, Func<string, bool> isWanted) =>
        $"match({string.Join(' ', cycles.Select(cycle => $"{{{string.Join(" & ", cycle.Where(each => isWanted(each.Name)).Select(each => $"{each.Name} = {each.Value}"))}}}"))})";

    /// <summary>The values that the simulator knows in each cycle.</summary>
    private (string Name, string Value)[][] Cycles(RandomDesign design)
    {
        FindReport found = Recording
            .Load(_scratch.At("run.vcd"))
            .Find(
                "true",
                minimal: true,
                design.Names.Select(name => $"first{{{name}}}"),
                new CheckOptions { Clock = "clk", Scope = "tb.dut" }
            );
        return
        [
            .. JsonNode.Parse(found.ToString(ReportFormat.Json))!["stretches"]!
                .AsArray()
                .Select(cycle =>
                    cycle!["of"]!
                        .AsObject()
                        .Where(each => each.Value is not null)
                        .Select(each => (each.Key["first{".Length..^1], $"{each.Value}"))
                        .ToArray()
                ),
        ];
    }
}
