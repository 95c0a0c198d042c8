using System.Text;
using HsCheck.Collections;
using HsCheck.Formats.Common;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Formats.Aldebaran;

/// <summary>
/// Reads Aldebaran <c>.aut</c> files. Their labels are on transitions, so the model has a state for each distinct pair
/// of action and target, named <c>target:action</c>, and one without an action for the start.
/// </summary>
internal sealed class AldebaranReader(LineReader lines, Budget budget)
{
    private readonly DeclaredStates _states = new(lines);
    private readonly SequenceTable<byte> _actions = new();
    private readonly List<(int Label, string Text)> _actionLabels = [];

    // The file's states get dense numbers, so that the header's count allocates nothing.
    private readonly SequenceTable<int> _fileStates = new();
    private readonly SequenceTable<int> _pairs = new();
    private readonly TransitionList _pairsFromFileState = new(lines.File);
    private readonly List<int> _targets = [];
    private int _fileStateCount;

    public ListedModel Read()
    {
        int declared = ReadHeader(),
            headerLine = lines.Number;
        long found = 0;
        while (lines.NextFilled())
        {
            if (++found > declared)
                throw lines.Error(0, $"the header declares {declared} transitions, but the file has more");
            ReadTransition();
        }

        if (found < declared)
        {
            throw _states.Error(
                new Place(headerLine, 0),
                $"the header declares {declared} transitions, but the file has {found}: it may be truncated"
            );
        }

        Graph offered = _pairsFromFileState.ToGraph(Math.Max(_fileStates.Count, _pairs.Count), null, budget);
        for (int pair = 0; pair < _pairs.Count; pair++)
        {
            ReadOnlySpan<int> successors = offered.Successors(_fileStates.Find(_pairs[pair][1..]));
            budget.Spend(1 + successors.Length);
            foreach (int next in successors)
                _states.Transitions.Add(pair, next);
        }

        return _states.Build(new ModelSource(lines.File, ModelFormat.Aldebaran, (_fileStateCount, found)), budget);
    }

    private int ReadHeader()
    {
        const string Header = "the header 'des (initial, transitions, states)'";
        if (!lines.NextFilled())
            throw lines.ErrorAtEnd($"expected {Header}, but the file is empty");
        var fields = new Fields(lines);
        if (!Ascii.EqualsIgnoreCase(fields.Next(Header, "("u8), "des"u8))
            throw fields.Error($"expected {Header}");
        fields.Expect('(');
        if (fields.Take('?'))
            throw fields.Error("the header has no counts: the tool that wrote this file did not finish");
        int comma = lines.Line.IndexOf((byte)',');
        if (comma < fields.Offset)
            throw lines.ErrorAtEnd($"expected {Header}, with two commas");
        var sizes = new Fields(lines, comma + 1);
        int transitions = sizes.Size("transitions", Limits.Transitions, ","u8);
        sizes.Expect(',');
        _fileStateCount = sizes.Size("states", Limits.States, ")"u8);
        sizes.Expect(')');
        sizes.ExpectEnd();
        var initial = new Fields(lines, fields.Offset, comma);
        ReadTargets(ref initial);
        initial.ExpectEnd();
        foreach (int state in _targets)
            _states.MakeInitial(Pair(action: -1, state));
        return transitions;
    }

    private void ReadTransition()
    {
        var fields = new Fields(lines);
        fields.Expect('(');
        int source = _fileStates.Intern([fields.State(_fileStateCount, ","u8)]);
        fields.Expect(',');
        int lastComma = lines.Line.LastIndexOf((byte)',');
        if (lastComma < fields.Offset)
            throw lines.ErrorAtEnd("expected (source, label, target), but the line ends: it may be truncated");
        var end = new Fields(lines, lastComma + 1);
        ReadTargets(ref end);
        end.Expect(')');
        end.ExpectEnd();
        int action = Action(lines.Line[fields.Offset..lastComma], fields.Offset);
        foreach (int target in _targets)
            _pairsFromFileState.Add(source, Pair(action, target));
    }

    /// <summary>One state, or mCRL2's distribution <c>s0 p0 s1 … sn</c>, whose last probability is what is left.</summary>
    private void ReadTargets(ref Fields fields)
    {
        _targets.Clear();
        Rational left = 1;
        int state = fields.State(_fileStateCount, ")"u8);
        while (!fields.AtEnd && fields.Rest[0] != ')')
        {
            if (Weights.Exactly(fields.Next("a probability", ")"u8)) is not { } probability || (left -= probability).Sign < 0)
                throw fields.Error("expected a probability such as 1/2, with a sum of at most 1");
            if (probability.Sign > 0)
                _targets.Add(state);
            state = fields.State(_fileStateCount, ")"u8);
        }

        if (left.Sign > 0)
            _targets.Add(state);
    }

    private int Action(ReadOnlySpan<byte> written, int offset)
    {
        int action = _actions.Intern(written);
        if (action < _actionLabels.Count)
            return action;
        string text = Encoding.UTF8.GetString(written).Trim();
        if (text.Length == 0 || (text[0] == '"' && (text.Length == 1 || text[^1] != '"')))
            throw lines.Error(offset, text.Length == 0 ? "this transition has no label" : Names.UnclosedQuote);
        text = Names.Normalize(text[0] == '"' ? text[1..^1] : text);
        IEnumerable<string> letters = PartsOf(text).Select(LeadingName).Where(letter => letter.Length > 0).Distinct();
        List<int> facts = [.. letters.Select(letter => _states.Labelling.Intern(new Fact(letter)))];
        facts.Add(_states.Labelling.Intern(new Fact("action", Value.Of(text))));
        _actionLabels.Add((_states.Labelling.Intern(facts), text));
        return action;
    }

    private static string LeadingName(string action) =>
        string.Concat(action.TrimStart().EnumerateRunes().TakeWhile(Names.IsNameRune));

    /// <summary>The parts of an mCRL2 multi-action such as <c>open|move(1)</c>. Any other label is one part.</summary>
    private static List<string> PartsOf(string label)
    {
        var parts = new List<string>();
        int start = 0,
            open = 0;
        for (int index = 0; index <= label.Length; index++)
        {
            char next = index < label.Length ? label[index] : '|';
            open += next switch
            {
                '(' or '[' or '{' => 1,
                ')' or ']' or '}' => -1,
                _ => 0,
            };
            if (next != '|' || open != 0)
                continue;
            parts.Add(label[start..index].Trim());
            start = index + 1;
        }

        bool areActions =
            open == 0
            && parts.All(part =>
                LeadingName(part) is { Length: > 0 } name && part[name.Length..].TrimStart() is "" or ['(', .., ')']
            );
        return areActions ? parts : [label];
    }

    /// <summary>The model's state for an action and a target. Two spellings of an action share a label, and so a state.</summary>
    private int Pair(int action, int target)
    {
        (int label, string? text) = action < 0 ? (Labelling.Empty, null) : _actionLabels[action];
        int known = _pairs.Count,
            pair = _pairs.Intern([label, target]);
        if (pair == known)
        {
            var place = new Place(lines.Number, 0);
            _fileStates.Intern([target]);
            _states.Declare(
                _states.Mention(Encoding.UTF8.GetBytes(text is null ? $"{target}" : $"{target}:{text}"), place),
                label,
                place
            );
        }

        return pair;
    }
}
