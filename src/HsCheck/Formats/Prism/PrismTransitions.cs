using HsCheck.Formats.Common;
using HsCheck.Input;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Formats.Prism;

/// <summary>Reads PRISM's section of transitions, in every shape, and holds it to the counts in its header.</summary>
internal sealed class PrismTransitions(LineReader lines)
{
    private bool _hasChoices;
    private bool _hasObservations;
    private bool? _hasWeights;
    private bool _hasPlayers;
    private bool _everyLineHasAFourthField = true;
    private long _transitions;
    private long _choices;
    private (int Source, long Choice) _lastChoice = (-1, -1);
    private bool _choicesAreSorted = true;

    public int StateCount { get; private set; }

    public Weights Weights { get; } = new(lines);

    public TransitionList List { get; } = new(lines.File);

    /// <summary>The initial states that a POMDP names in lines that start with a dash.</summary>
    public List<int> Initial { get; } = [];

    public void Read()
    {
        if (!lines.NextData())
            throw lines.ErrorAtEnd("expected the numbers of states and transitions, but the file ends");
        if (lines.Line.IndexOfAny("%=;"u8) >= 0)
            throw lines.Error(0, "this is no plain explicit export; PRISM's Matlab form is not supported");
        int headerLine = lines.Number;
        var header = new Fields(lines);
        StateCount = header.Size("states", Limits.States, ":"u8);
        _hasPlayers = header.Take(':');
        if (_hasPlayers)
            header.Natural("the number of players");
        if (StateCount == 0)
            throw header.Error("the header declares no states");
        int choices = header.Size("transitions", Limits.Transitions);
        _hasChoices = !header.AtEnd;
        int transitions = _hasChoices ? header.Size("transitions", Limits.Transitions) : choices;
        _hasObservations = !header.AtEnd;
        if (_hasObservations)
            header.Natural("the number of observations");
        header.ExpectEnd();
        while (PrismReader.NextInSection(lines))
        {
            ReadLine();
            if (_transitions > transitions)
                throw lines.Error(0, $"the header declares {transitions} transitions, but the file has more");
        }

        if (_transitions < transitions)
        {
            throw HeaderError(
                $"the header declares {transitions} transitions, but the file has {_transitions}: it may be truncated"
            );
        }

        if (_hasChoices && _choicesAreSorted && _choices != choices)
            throw HeaderError($"the header declares {choices} choices, but the file has {_choices}");

        NumberedModel.RequirePlausible(StateCount, _transitions, lines);

        InputException HeaderError(string cause) => new(cause, lines.Locate(headerLine, 0));
    }

    private void ReadLine()
    {
        var fields = new Fields(lines);
        if (fields.Take('-'))
        {
            fields.Expect('-');
            Initial.Add(fields.State(StateCount));
            return;
        }

        // In a turn-based game, a state comes with the player who moves there.
        int source = fields.State(StateCount, _hasPlayers ? ":"u8 : default);
        if (_hasPlayers && fields.Take(':'))
            fields.Natural("a player's number");
        if (NextIsRowEntry(fields) || (fields.AtEnd && _hasWeights is null && lines.LineIsTerminated))
        {
            ReadRow(ref fields, source);
        }
        else
        {
            if (_hasChoices)
                CountChoice((source, fields.Natural("a choice's number")));
            int target = fields.State(StateCount);

            // An LTS has no weights. An action never starts like a number, but a parameter looks like an action.
            bool startsWeight =
                fields.Rest is [(byte)'[' or (byte)'(' or (byte)'.' or (byte)'-' or (>= (byte)'0' and <= (byte)'9'), ..];
            _everyLineHasAFourthField &= !fields.AtEnd;
            _hasWeights ??= !_hasChoices || _hasObservations || startsWeight;
            _hasWeights |= _everyLineHasAFourthField && !_hasWeights.Value && CannotBeAnAction(fields);
            Add(source, target, _hasWeights.Value ? Weights.Next(ref fields) : 1);
            if (_hasObservations)
                fields.Next("an observation");
        }

        if (!fields.AtEnd && Weights.Read(fields.Next("an action")) is not null)
        {
            throw fields.Error(
                "expected an action's name or the end of the line; the lines do not have the shape that the header declares"
            );
        }

        fields.ExpectEnd();
    }

    private static bool CannotBeAnAction(Fields fields) => Weights.Read(fields.Next("")) is not null || !fields.AtEnd;

    private static bool NextIsRowEntry(Fields fields) => !fields.AtEnd && fields.Next("").Contains((byte)':');

    /// <summary>Row form: <c>weight:target</c> for each transition of one state or choice.</summary>
    private void ReadRow(ref Fields fields, int source)
    {
        _choices += fields.AtEnd ? 0 : 1;
        while (NextIsRowEntry(fields))
        {
            double weight = Weights.Of(fields.Next(Weights.Expected, ":"u8), fields.Start);
            fields.Expect(':');
            Add(source, fields.State(StateCount), weight);
        }
    }

    private void CountChoice((int Source, long Choice) choice)
    {
        _choicesAreSorted &= choice.CompareTo(_lastChoice) >= 0;
        _choices += choice == _lastChoice ? 0 : 1;
        _lastChoice = choice;
    }

    private void Add(int source, int target, double weight)
    {
        _transitions++;
        if (weight > 0)
            List.Add(source, target);
    }
}
