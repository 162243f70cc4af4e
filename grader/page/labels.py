"""The words that the page's scripts use. They fill in the `{values}` themselves."""

from grader.messages import msg
from grader.page.canvas.labels import LABELS as CANVAS
from grader.page.tree.labels import TREE_LABELS, TRUTH_WORDS
from grader.render.cells import MARKS, VERDICTS
from grader.render.translation import translations

_LABELS = {
    "points": msg("{points} pt"),
    "start": msg("start"),
    "name": msg("name"),
    "row": msg("row {number}"),
    "truth": msg("T / F"),
    "addRow": msg("Add a row"),
    "addState": msg("Add a state"),
    "addColumn": msg("Add a symbol"),
    "column": msg("symbol or class"),
    "remove": msg("Remove {row}"),
    "removed": msg("Removed {row}."),
    "undo": msg("Undo"),
    "asText": msg("Write as text"),
    "asGrid": msg("Back to the table"),
    "textOf": msg("{part}, as on a sheet"),
    "checkPart": msg("Check"),
    "solution": msg("Worked solution"),
    "rule": msg("Which rule?"),
    "value": msg("Show the value"),
    "goTo": msg("Go to the cell"),
    "lost": msg("Where the points went"),
    "practise": msg("Practise this mistake"),
    "another": msg("Another like this"),
    "clear": msg("Start again"),
    "cleared": msg("The exercise was emptied."),
    "discard": msg("Remove this exercise"),
    "extra": msg("Extra {number}"),
    "aboutExtra": msg("Extra practice. It is not part of your sheet or its score."),
    "generating": msg("Making a new exercise…"),
    "walk": msg("Step through the counterexample"),
    "pin": msg("Keep the diagram in view"),
    "unpin": msg("Put it back"),
    "state": msg("state"),
    "back": msg("Back"),
    "forward": msg("Next step"),
    "close": msg("Close"),
    "loading": msg("The checker is loading. You can type already."),
    "waiting": msg("Waiting for the checker to load…"),
    "ready": msg("The checker is ready."),
    "unreachable": msg(
        "The checker could not be downloaded from {host}. Check your connection and reload, or "
        "ask your instructor for the offline page. You can go on typing."
    ),
    "broken": msg(
        "The checker could not start in this browser. Reload, or try a recent Chrome, Edge or "
        "Firefox. You can go on typing."
    ),
    "failed": msg("The checker failed on this. Your work is still here."),
    "unreadFile": msg("The browser could not read that file."),
    "unsaved": msg("This browser does not keep your work. Download your sheet before you leave."),
    "needsId": msg("This exercise is different for each student. Type your id above."),
    "sheetScore": msg("Whole sheet"),
    "allRight": msg("Everything is right in this exercise."),
    "nothing": msg("Nothing has been answered in this exercise."),
    "toMend": msg("To mend in this exercise: {count}."),
    "unfinished": msg("No mistakes so far, but something is still missing."),
    "edited": msg("Changed since the last check."),
    "opened": msg("Opened {file}."),
    "kept": msg(
        "Your work on the exercises that this file leaves empty was kept. It counts from the next "
        "check or download."
    ),
    "filled": msg("The table was pasted."),
    "filledInPart": msg("The table was pasted. Cells that found no place: {count}."),
    "pasted": msg("pasted text"),
    "downloaded": msg("Downloaded {file}."),
    "anonymous": msg("Type your id first, so that your sheet says whose it is."),
    "wrongRule": msg("The mistake:"),
    "likelyRule": msg("Was this the mistake?"),
    "rightRule": msg("The right rule:"),
    "whatNext": msg("What next?"),
    "merge": msg("Merge"),
    "mergeOne": msg("One state to merge"),
    "mergeOther": msg("The other state to merge"),
    "merged": msg("The states were merged. Where their moves differ, both are listed."),
    "copied": msg("Your earlier work was copied here."),
}


_OF_HOMEWORK = {
    "checkPart": msg("Can it be read?"),
    "loading": msg("The page is loading. You can type already."),
    "waiting": msg("Waiting for the page to load…"),
    "ready": msg("The page is ready."),
}


def labels(locale: str, hand_in: bool = False) -> dict[str, object]:
    gettext = translations(locale)
    words = {
        name: gettext(text.template)
        for name, text in (_LABELS | CANVAS | TREE_LABELS | VERDICTS).items()
    }
    words |= {name: gettext(text.template) for name, text in _OF_HOMEWORK.items() if hand_in}
    return {**words, "marks": MARKS, "truthWords": TRUTH_WORDS}
