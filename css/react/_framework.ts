// @ts-types="@types/react"
import {
  createContext,
  createElement,
  forwardRef,
  Fragment,
  useContext,
  useEffect,
  useId,
  useInsertionEffect,
  useMemo,
  useState,
} from "react";
import type { Framework } from "../components/_framework.ts";

/** React 18 or 19, as the components use it. */
export const framework = {
  createElement,
  Fragment,
  forwardRef,
  createContext,
  useContext,
  useMemo,
  useState,
  useEffect,
  useInsertionEffect,
  useId,
} as Framework;
