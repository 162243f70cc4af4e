// Joins 0.pdf, 1.pdf, … into one file. Their text stays text.
#let data = json(bytes(sys.inputs.data))
#set document(title: data.name, date: none)
#set page(paper: "a4", margin: 0pt)
#for (number, count) in data.pages.enumerate() {
  for index in range(count) {
    page(image("/" + str(number) + ".pdf", page: index + 1, width: 100%, height: 100%))
  }
}
