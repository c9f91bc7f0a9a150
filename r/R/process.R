# The Java child that stays, as the engine's class Session expects it. It ends when this process does.

no_java <- paste(
  "rankone needs Java 17 or later, on PATH or in JAVA_HOME. Get it from https://adoptium.net, or with",
  "'apt install default-jre-headless' or 'brew install openjdk'."
)

# The last two are what macOS's stand-in for a missing Java prints.
signs_of_no_java <- "Java 17|UnsupportedClassVersion|option: -Xlog|locate a Java Runtime|No Java runtime"

engine <- new.env(parent = emptyenv())

# A child is replaced when these change. A forked process leaves its parent's child alone, and starts its own.
engine_settings <- function() c(Sys.getpid(), Sys.getenv(c("JAVA_HOME", "JAVA_OPTS")))

has_own_child <- function() !is.null(engine$child) && engine$settings[[1]] == Sys.getpid()

# The launcher tunes Java. Without a shell, Java is started itself, so that no path needs quoting.
java_command <- function(shell = if (.Platform$OS.type != "windows") "/bin/sh") {
  home <- system.file("engine", package = "rankone", mustWork = TRUE)
  if (isTRUE(file.exists(as.character(shell)))) {
    return(c(shell, file.path(home, "bin", "rankone")))
  }
  java_home <- Sys.getenv("JAVA_HOME")
  java <- if (nzchar(java_home)) file.path(java_home, "bin", c("java.exe", "java")) else Sys.which("java")
  if (!any(file.exists(java))) {
    fail("engine", no_java)
  }
  options <- c("-XX:MaxRAMPercentage=70", scan(text = Sys.getenv("JAVA_OPTS"), what = "", quiet = TRUE))
  unname(c(java[file.exists(java)][1], options, "-jar", file.path(home, "lib", "rankone.jar")))
}

start_engine <- function(command = java_command()) {
  force(command)
  folder <- tempfile("rankone-", tempdir(check = TRUE))
  dir.create(folder, mode = "0700")
  engine$folder <- normalizePath(folder)
  engine$settings <- engine_settings()
  environment <- c(
    "current",
    RANKONE_CACHE = Sys.getenv("RANKONE_CACHE", tools::R_user_dir("rankone", "cache")),
    # On Linux, Java spells the names of files as its locale does.
    LC_ALL = if (Sys.info()[["sysname"]] == "Linux") "C.UTF-8"
  )
  # The child ends by itself. A cleanup by the collector would also run in a forked process, and end its parent's.
  engine$child <- without_drawing(processx::process$new(
    command[1], c(command[-1], "--hosted", "r", engine$folder, Sys.getpid()),
    env = environment, stdin = "|", stdout = "|", stderr = "2>&1", cleanup = FALSE, encoding = "UTF-8"
  ))
  engine$unread <- character()
  wait_for("ready")
}

# processx draws random numbers, which must not change what a seeded script draws next.
without_drawing <- function(code) {
  seed <- globalenv()$.Random.seed
  if (!is.null(seed)) {
    on.exit(assign(".Random.seed", seed, envir = globalenv())) # nolint: object_name_linter.
  }
  code
}

# A child that has ended is not told; the wait for its answer finds that out.
tell_engine <- function(line) {
  if (has_own_child()) {
    tryCatch(processx::conn_write(engine$child$get_input_connection(), paste0(line, "\n")), error = identity)
  }
}

# The rest of the next line that begins with this word.
wait_for <- function(word, show_progress = identity) {
  complaint <- character()
  while (!is.null(line <- next_line())) {
    first <- sub(" .*", "", line)
    rest <- substring(line, nchar(first) + 2)
    if (first == word) {
      return(rest)
    }
    if (first == "progress") show_progress(rest) else complaint <- c(complaint, line)
  }
  complaint <- paste(c("the engine stopped", complaint), collapse = ": ")
  fail("engine", if (grepl(signs_of_no_java, complaint)) no_java else complaint)
}

# NULL once the child has ended.
next_line <- function() {
  output <- engine$child$get_output_connection()
  while (length(engine$unread) == 0 && processx::conn_is_incomplete(output)) {
    processx::poll(list(output), 1000)
    engine$unread <- processx::conn_read_lines(output)
  }
  line <- if (length(engine$unread) > 0) engine$unread[1]
  engine$unread <- engine$unread[-1]
  line
}

# Closing its input lets the child remove a file that it was writing.
stop_engine <- function() {
  own <- has_own_child()
  child <- engine$child
  engine$child <- NULL
  if (own) {
    close(child$get_input_connection())
    child$wait(500)
    child$kill()
    unlink(engine$folder, recursive = TRUE)
  }
}
