import { expect, test } from "vitest";
import { contentsEntry } from "../../lib/handouts/contents-page";
import { notebookPage } from "../../lib/handouts/notebook-page";
import { withoutSolutions, withSolutionsSkipped } from "../../lib/handouts/student-copy";
import { notebooksIn } from "../../lib/notebook/find-notebooks";
import { codeCell, hasTag, markdownCell, notebookFromCells } from "../../lib/notebook/ipynb";
import { readNotebook } from "../../lib/notebook/read-notebook";
import { packagePath } from "../../lib/platform/package-files";

const answer = (text: string) => ({ ...markdownCell(text), metadata: { tags: ["solution"] } });
const studentCopy = (notebook) => withoutSolutions(withSolutionsSkipped(notebook), notebook);

function pageOf(notebook, editor: boolean) {
  const places = { sourceFolder: ".", outFolder: ".", pages: new Set<string>() };
  return notebookPage(notebook, {
    entry: contentsEntry("a", notebook),
    places,
    code: true,
    editor,
  });
}

test("each exercise whose solution has code gets one empty cell, and no other does", () => {
  const { cells } = studentCopy(
    notebookFromCells([
      ...[markdownCell("1."), answer("Words.")],
      ...[markdownCell("2."), codeCell("a", ["solution"]), codeCell("b", ["solution"]), answer("")],
      ...[markdownCell("3."), answer("Words."), codeCell("c", ["solution"])],
    ]),
  );
  expect(cells.map(({ source }) => source)).toEqual(["1.", "2.", "", "3.", ""]);
  expect(cells[2]).toMatchObject({ cell_type: "code", outputs: [], execution_count: null });
  expect(new Set(cells.map(({ id }) => id)).size).toBe(cells.length);
});

test("no shipped solution is in the source of a student's page", () => {
  const notebooks = notebooksIn(packagePath("notebooks")).map(readNotebook);
  const openings = ({ cells }) =>
    cells
      .filter((cell) => hasTag(cell, "solution"))
      .map(({ source }) => JSON.stringify(source).replaceAll("<", "\\u003c"));
  for (const notebook of notebooks) {
    const [whole, student] = [notebook, studentCopy(notebook)].map((one) => pageOf(one, true));
    expect(openings(notebook).filter((text) => !whole.includes(text))).toEqual([]);
    expect(openings(notebook).filter((text) => student.includes(text))).toEqual([]);
    expect(student).not.toContain("Solution.");
  }
  expect(notebooks.flatMap(openings).length).toBeGreaterThan(50);
});

test("without the editor, a page has no script, and no empty cell", () => {
  const page = pageOf(notebookFromCells([codeCell("1 + 1"), codeCell("")]), false);
  expect([page.includes("<script"), page.split("<pre").length - 1]).toEqual([false, 1]);
});
