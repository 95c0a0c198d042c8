using System.Text;
using HsCheck.Diagrams;
using HsCheck.Formats.Smv.Encoders;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Formats.Smv.Syntax;
using HsCheck.Input;
using HsCheck.Models.Symbolic;
using HsCheck.Resources;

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

    private static SmvModel Read(SourceText source, string file, Budget budget)
    {
        Dictionary<string, ModuleSyntax> modules = SmvParser.Parse(source, budget);
        budget.EnterPhase("flattening the modules");
        FlatModel flat = Flattener.Flatten(modules, source, budget);

        budget.EnterPhase("encoding the model");
        SmvVariable[] selectors = SystemEncoder.Selectors(flat);
        var interleaving = Interleaving.Of(flat, budget.Tuning);
        var layout = new BitLayout(flat, new Kernel(budget), new VariableOrder(flat, budget).Bits(selectors, interleaving));
        var encoder = new ExprEncoder(layout);
        new SmvFaults(flat, layout).RequireNone(encoder);
        DiagramSystem system = SystemEncoder.Encode(flat, layout, encoder, selectors, interleaving);
        return system.Initial.IsFalse
            ? throw source.Error(
                modules["main"].Name.Start,
                "the model has no initial state: its init assignments, INIT and INVAR constraints contradict each other"
            )
            : new SmvModel(file, flat, layout, system);
    }
}
