using System.Text;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;
using HsCheck.Models.Systems;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Formats.Smv;

/// <summary>Reads the language of NuSMV 2.7: parse, flatten, encode, and refuse what NuSMV refuses.</summary>
internal static class SmvReader
{
    /// <summary>Whether the current line is the first of an SMV file, and no line of a <c>.kripke</c> file.</summary>
    public static bool Recognises(string[] words) =>
        words
            is [['-', '-'] or ['-', '-', ..] or ['/', '-', '-', ..], ..]
                and not [['-', '-', '-', '-', ..], "MODULE", ..]
                or ["MODULE"]
                or ["MODULE", [not ('{' or '-' or '→' or ','), ..], ..];

    public static SmvModel Read(LineReader lines, Budget budget)
    {
        var text = new StringBuilder();
        for (int skipped = 1; lines.MoveNext(); skipped = lines.Number + 1)
        {
            if (text.Length + lines.Line.Length > Limits.SmvBytes)
            {
                throw new InputException(
                    $"'{lines.File}' is larger than the limit of {Limits.SmvBytes >> 20} MB for an SMV file"
                );
            }
            text.Append('\n', lines.Number - skipped).Append(Encoding.UTF8.GetString(lines.Line)).Append('\n');
        }

        return DeepStack.Run(() => Read(new SourceText(lines.File, text.ToString()), lines.File, budget));
    }

    /// <summary>The variables and the constraints of a text, without their gates.</summary>
    public static FlatModel Flatten(SourceText source, Budget budget) =>
        Flattener.Flatten(SmvParser.Parse(source, budget), source, budget);

    public static SmvModel Read(SourceText source, string file, Budget budget)
    {
        Dictionary<string, ModuleSyntax> modules = SmvParser.Parse(source, budget);
        budget.EnterPhase("flattening the modules");
        FlatModel flat = Flattener.Flatten(modules, source, budget);

        budget.EnterPhase("encoding the model");
        SmvVariable[] selectors = SystemEncoder.Selectors(flat, budget.Tuning);
        var interleaving = Interleaving.Of(flat, budget.Tuning);
        var layout = new BitLayout(flat, new VariableOrder(flat, budget).Bits(selectors, interleaving));
        var encoder = new ExprEncoder(layout, budget);
        var diagrams = new SystemDiagrams(
            SystemEncoder.Encode(flat, layout, encoder, selectors, interleaving),
            [.. Enumerable.Range(0, layout.BitCount)],
            budget
        );
        return diagrams.Kernel.Lend(
            () => budget,
            _ =>
            {
                new SmvFaults(flat, layout, diagrams).RequireNone(encoder, budget);
                var model = new SmvModel(file, flat, layout, diagrams);
                return HasInitialState(diagrams, budget)
                    ? model
                    : throw NoInitialState(model, modules["main"].Name.Start, budget);
            }
        );
    }

    /// <summary>It points at the last of the lines, where the conflict is complete.</summary>
    private static InputException NoInitialState(SmvModel model, int main, Budget budget)
    {
        (SourceText source, int[] lines) = (model.Flat.Source, []);
        budget.Attempt(budget.Tuning.ConflictSteps, () => lines = model.LinesAgainstStart(budget));
        string cause = lines switch
        {
            [] => "its init assignments, INIT and INVAR constraints contradict each other",
            [_] => $"{Names.Lines(lines)} cannot be satisfied",
            _ => $"{Names.Lines(lines)} contradict each other",
        };
        int place = model
            .Diagrams.Whole.Initial.Select(constraint => constraint.Offset)
            .FirstOrDefault(offset => lines is [.., var last] && source.Locate(offset).Line == last, main);
        return source.Error(place, $"the model has no initial state: {cause}");
    }

    /// <summary>Assignments alone always have one. Diagrams decide what the solver finds hard, such as counting.</summary>
    private static bool HasInitialState(SystemDiagrams diagrams, Budget budget)
    {
        if (diagrams.Whole.Initial.All(constraint => constraint.Assigns is not null))
            return true;
        var solver = new CircuitSolver(diagrams.Whole.Circuit, budget);
        solver.Require(diagrams.Whole.InitialConjuncts);
        return solver.Solve([], conflicts: budget.Tuning.ReadingConflicts) switch
        {
            Satisfiability.Satisfiable => true,
            Satisfiability.Unsatisfiable => false,
            Satisfiability.Unknown => !new SystemBuilder(diagrams.Whole, diagrams.Kernel, diagrams.Validity)
                .InitialStates()
                .IsFalse,
        };
    }
}
